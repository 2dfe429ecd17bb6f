import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findFreePorts } from './loopback.ts'
import { type Sandbox, type SandboxOptions, startSandbox } from './sandbox.ts'

/** Starts an empty sandbox on free ports, whose data is deleted when it stops. `port` is left free for an app. */
export async function startTemporarySandbox(
  options: Pick<SandboxOptions, 'replayWindowMs'> = {},
): Promise<Sandbox & { port: number; dataDir: string }> {
  const dataDir = await mkdtemp(join(tmpdir(), 'muster-'))
  const port = await findFreePorts()
  const sandbox = await startSandbox({ ...options, port, dataDir })
  const stop = async () => {
    await sandbox.stop()
    await rm(dataDir, { recursive: true, force: true })
  }
  return { ...sandbox, port, dataDir, stop }
}
