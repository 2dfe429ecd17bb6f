import { join } from 'node:path'
import { APP_VIEW_PATH } from '../sandbox/app-view.ts'
import { CALENDARS_PATH, STAND_IN_CLIENT } from '../sandbox/calendars/service.ts'
import type { Sandbox } from '../sandbox/index.ts'
import { MAILBOX_PATH } from '../sandbox/mailbox.ts'
import { beginDemo } from './demo-folder.ts'
import { lockFolder } from './folder-lock.ts'
import { networkFolder, networkVars, type Services, sandboxOrigins } from './network.ts'
import { LocalWorker, type WorkerVars } from './worker.ts'

export interface ServerOptions {
  port: number
  dataDir: string
  services?: Services
}

export interface SandboxServerOptions extends ServerOptions {
  /** Where the Worker listens, if something else takes `port`. */
  workerPort?: number
  vars?: WorkerVars
  signal?: AbortSignal
  onProgress?: (step: string) => void
}

export interface Server {
  url: string
  worker: LocalWorker
  stop(): Promise<void>
}

/** Serves the built app on the public network, or on the services named. The index fills in the background. */
export function startServer({ port, dataDir, services = {} }: ServerOptions): Promise<Server> {
  const folder = join(dataDir, networkFolder(services))
  return startInFolder(folder, async (onStop) => {
    const worker = new LocalWorker({ port, dataDir: join(folder, 'worker'), vars: networkVars(services) })
    onStop(() => worker.stop())
    await worker.start()
    return { url: worker.url, worker }
  })
}

/** Serves the built app on the sandbox network, and resolves once its demo data is written and indexed. */
export function startSandboxServer(options: SandboxServerOptions): Promise<Server & { sandbox: Sandbox }> {
  const { port, workerPort = port, signal, onProgress } = options
  const folder = join(options.dataDir, 'sandbox')
  return startInFolder(folder, async (onStop) => {
    onProgress?.('Starting the sandbox network…')
    // Loaded here because the PDS takes seconds to import and a live server has no use for it.
    const { startSandbox } = await import('../sandbox/index.ts')
    const { SUGGESTED_ACCOUNTS, seed } = await import('../sandbox/demo/seed.ts')
    const { DEMO_ADMIN, sandboxIssuerVars, seedIssuer } = await import('../sandbox/demo/issuer.ts')
    const { seedConference } = await import('../sandbox/demo/conference.ts')
    const finishDemo = beginDemo(folder)
    const sandbox = await startSandbox({ port, dataDir: folder })
    onStop(() => sandbox.stop())
    if (finishDemo) await seed(sandbox, { issuerDid: `did:web:localhost%3A${port}`, signal, onProgress })
    const adminDid = (await sandbox.pds.context.idResolver.handle.resolve(DEMO_ADMIN)) ?? ''

    const { plcUrl: plc, jetstreamUrl, relayUrl: relay, pdsUrl: handleResolver } = sandbox
    const services = { plc, jetstream: [jetstreamUrl], relay, handleResolver, ...options.services }
    // The Worker is the issuer, and reads its own DID document.
    const allowOrigin = [
      ...sandboxOrigins(services),
      handleResolver,
      `http://localhost:${port}`,
      ...(services.allowOrigin ?? []),
    ]
    const vars = {
      ...networkVars({ ...services, allowOrigin }, SUGGESTED_ACCOUNTS),
      SIGN_UP_URL: sandbox.pdsUrl,
      BLUESKY_URL: sandbox.pdsUrl,
      ACCOUNT_SEARCH_URL: sandbox.pdsUrl + APP_VIEW_PATH,
      APP_VIEW_URL: sandbox.pdsUrl + APP_VIEW_PATH,
      ...(!services.googleClientId &&
        !services.microsoftClientId && {
          GOOGLE_CLIENT_ID: STAND_IN_CLIENT,
          MICROSOFT_CLIENT_ID: STAND_IN_CLIENT,
          CALENDAR_STAND_IN_URL: sandbox.pdsUrl + CALENDARS_PATH,
        }),
      MAILBOX_URL: sandbox.pdsUrl + MAILBOX_PATH,
      STRIPE_STAND_IN_URL: sandbox.pds.stripe.url,
      ...(await sandboxIssuerVars(folder, adminDid)),
      ...options.vars,
    }
    const worker = new LocalWorker({ port: workerPort, dataDir: join(folder, 'worker'), vars })
    onStop(() => worker.stop())
    onProgress?.('Starting the Worker…')
    await worker.start()
    if (finishDemo) await seedIssuer(sandbox, worker.url)
    if (finishDemo) await seedConference(sandbox, worker.url, `http://127.0.0.1:${port}`)
    finishDemo?.()
    await worker.indexed(signal)
    return { url: worker.url, worker, sandbox }
  })
}

type Stop = () => void | Promise<void>

/** Holds `folder` while its services run, and stops them last first, also when one fails to start. */
async function startInFolder<Parts>(
  folder: string,
  start: (onStop: (stop: Stop) => void) => Promise<Parts>,
): Promise<Parts & { stop(): Promise<void> }> {
  const stops: Stop[] = [lockFolder(folder)]
  const stop = async () => {
    for (const stopOne of stops.splice(0).toReversed()) await stopOne()
  }
  try {
    return { ...(await start((stopOne) => stops.push(stopOne))), stop }
  } catch (error) {
    await stop()
    throw error
  }
}
