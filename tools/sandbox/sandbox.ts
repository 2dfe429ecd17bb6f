import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { SandboxAccount } from './account.ts'
import { Bridge, type BridgeOptions } from './bridge/bridge.ts'
import { findFreePorts } from './loopback.ts'
import { type Pds, startPds } from './pds.ts'
import { startPlc } from './plc.ts'
import { startReportService } from './reports.ts'

/** Far enough apart that one bridge's seqs mean nothing to another. */
const SEQS_PER_BRIDGE = 1_000_000

export interface SandboxOptions {
  /** The app's port. The PLC directory, the PDS and the bridge take the next three. */
  port: number
  dataDir: string
  replayWindowMs?: number
}

export interface Sandbox {
  plcUrl: string
  pdsUrl: string
  relayUrl: string
  /** A bare `ws://` origin. `bridge.v1Url` and `bridge.v2Url` name one version. */
  jetstreamUrl: string
  pds: Pds
  bridge: Bridge
  /** Signs up, under a made-up handle unless one ending in `.test` is given. */
  createAccount(handle?: string): Promise<SandboxAccount>
  signIn(handle: string): Promise<SandboxAccount>
  /** Starts another Jetstream host on a free port, with seqs of its own. It stops with the sandbox. */
  addBridge(
    options?: Pick<BridgeOptions, 'versions' | 'replayWindowMs' | 'pingIntervalMs' | 'segmentSize'>,
  ): Promise<Bridge>
  stop(): Promise<void>
}

/** Starts a private AT Protocol network on loopback, holding whatever `dataDir` held when it last stopped. */
export async function startSandbox({ port, dataDir, replayWindowMs }: SandboxOptions): Promise<Sandbox> {
  const running: { stop(): Promise<void> }[] = []
  const stop = async () => {
    for (const service of running.splice(0).toReversed()) await service.stop()
  }

  try {
    const plc = await startPlc({ port: port + 1, dataDir: join(dataDir, 'plc') })
    running.push(plc)
    const moderators = await startReportService()
    running.push(moderators)
    const pds = await startPds({ port: port + 2, dataDir: join(dataDir, 'pds'), plc, moderators })
    running.push(pds)

    let bridgeCount = 0
    const startBridge = async (options: Omit<BridgeOptions, 'pds' | 'dataDir'>) => {
      const index = bridgeCount++
      const folder = join(dataDir, `bridge-${index + 1}`)
      const bridge = new Bridge({
        replayWindowMs,
        ...options,
        pds,
        dataDir: folder,
        firstSeq: index * SEQS_PER_BRIDGE + 1,
      })
      running.push(bridge)
      await bridge.start()
      return bridge
    }
    const bridge = await startBridge({ port: port + 3 })

    return {
      plcUrl: plc.url,
      pdsUrl: pds.url,
      relayUrl: bridge.url,
      jetstreamUrl: bridge.jetstreamUrl,
      pds,
      bridge,
      createAccount: (handle = `user${randomBytes(4).toString('hex')}.test`) => SandboxAccount.create(pds.url, handle),
      signIn: (handle) => SandboxAccount.signIn(pds.url, handle),
      addBridge: async (options) => startBridge({ ...options, port: await findFreePorts(1) }),
      stop,
    }
  } catch (error) {
    await stop()
    throw error
  }
}
