// `npm run dev`: Vite serves the app with hot reload, and passes the Worker's paths on to it.
import { relative } from 'node:path'
import { createServer } from 'vite'
import { OAUTH_METADATA_PATH } from '../../src/atproto/identity/oauth-paths.ts'
import { build, WORKER } from '../build/build.ts'
import { ROOT } from '../build/project.ts'
import { reportingFailure } from '../cli/exit-status.ts'
import { assertPortsFree, findFreePorts, LOOPBACK } from '../sandbox/loopback.ts'
import { readEnvironment } from '../server/environment.ts'
import { startSandboxServer } from '../server/server.ts'
import { runUntilStopped } from '../server/until-stopped.ts'
import type { LocalWorker } from '../server/worker.ts'

const WORKER_PATHS = ['/xrpc/', '/api/', '/img/', '/.well-known/', OAUTH_METADATA_PATH]

async function startDevelopment(signal: AbortSignal) {
  const { port, dataDir } = readEnvironment(process.env)
  await assertPortsFree(port, 4)
  await build()
  const workerPort = await findFreePorts(1)
  const server = await startSandboxServer({ port, workerPort, dataDir, signal, onProgress: console.error })

  try {
    // The Host header is kept, since the Worker derives the OAuth client from it.
    const proxy = Object.fromEntries(WORKER_PATHS.map((path) => [path, { target: server.url, changeOrigin: false }]))
    const watch = { ignored: [`${dataDir}/**`, '**/dist/**'] }
    const vite = await createServer({ root: ROOT, server: { host: LOOPBACK, port, strictPort: true, proxy, watch } })
    await vite.listen()
    vite.printUrls()

    let reloading = Promise.resolve()
    vite.watcher.on('change', (file) => {
      const name = relative(ROOT, file)
      if (WORKER.inputs.some((input) => name.startsWith(input))) reloading = reloading.then(() => reload(server.worker))
    })
    const stop = async () => {
      await vite.close()
      await reloading
      await server.stop()
    }
    return { stop }
  } catch (error) {
    await server.stop()
    throw error
  }
}

/** A failed build is reported and leaves the last good Worker running. */
async function reload(worker: LocalWorker): Promise<void> {
  try {
    await build({ targets: [WORKER] })
    await worker.stop()
    await worker.start()
    console.error('Reloaded the Worker.')
  } catch (error) {
    console.error(error instanceof Error ? error.message : error)
  }
}

await reportingFailure(() => runUntilStopped(startDevelopment))
