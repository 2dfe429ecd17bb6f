import { readFile } from 'node:fs/promises'
import { setTimeout as delay } from 'node:timers/promises'
import { convertV4MiniflareOptions, Miniflare, type MiniflareOptions, type V4WorkerOptions } from 'miniflare'
import { ROOT, WORKER_MANIFEST } from '../build/project.ts'
import { LOOPBACK } from '../sandbox/loopback.ts'

const HEALTH_POLL_MS = 200
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
/** A local database has no daily limit. */
const LOCAL_VARS = { DAILY_WRITE_BUDGET: '' }

export type WorkerManifest = V4WorkerOptions
export type WorkerVars = Record<string, string>

export interface WorkerOptions {
  port: number
  dataDir: string
  /** Laid over the `vars` of wrangler.jsonc, which name the real network. */
  vars: WorkerVars
  /** Changes what is run, for a test that stands in for some of Cloudflare. */
  adapt?: (worker: WorkerManifest) => WorkerManifest
}

/** The built Worker, running in workerd. Its databases outlive a stop. */
export class LocalWorker {
  readonly url: string
  readonly #options: WorkerOptions
  #runtime: Miniflare | undefined

  constructor(options: WorkerOptions) {
    this.#options = options
    this.url = `http://${LOOPBACK}:${options.port}`
  }

  /** Starts the latest build and wakes its ingest. */
  async start(): Promise<void> {
    if (this.#runtime) return
    const { port, dataDir, vars, adapt = (worker) => worker } = this.#options
    const manifest: WorkerManifest = JSON.parse(await readFile(WORKER_MANIFEST, 'utf8'))
    this.#runtime = createRuntime(
      convertV4MiniflareOptions({
        host: LOOPBACK,
        port,
        rootPath: ROOT,
        resourcePersistencePath: dataDir,
        // Both would call Cloudflare.
        cf: false,
        telemetry: { enabled: false },
        logRequests: false,
        workers: [adapt({ ...manifest, bindings: { ...manifest.bindings, ...LOCAL_VARS, ...vars } })],
      }),
    )
    await this.#runtime.ready
    await this.#isIndexed()
  }

  /** Resolves once the first backfill is done. */
  async indexed(signal?: AbortSignal): Promise<void> {
    while (!(await this.#isIndexed())) await delay(HEALTH_POLL_MS, undefined, { signal })
  }

  /** A D1 database, for what the API does not show. */
  database(binding: 'DB' | 'ISSUER_DB' = 'DB'): ReturnType<Miniflare['getD1Database']> {
    return this.#running().getD1Database(binding)
  }

  /** For what cannot be set up through the API, such as an allowance that is nearly spent. */
  bindings(): ReturnType<Miniflare['getBindings']> {
    return this.#running().getBindings()
  }

  #running(): Miniflare {
    if (!this.#runtime) throw new Error('The Worker is not running')
    return this.#runtime
  }

  async stop(): Promise<void> {
    const runtime = this.#runtime
    this.#runtime = undefined
    await runtime?.dispose()
  }

  async #isIndexed(): Promise<boolean> {
    const response = await fetch(`${this.url}/xrpc/_health`)
    const body = await response.text()
    if (response.ok || response.status === 503) return response.ok
    throw new Error(`The Worker answered its health check with ${response.status}: ${body}`)
  }
}

/** Miniflare exits the process on a stop signal, which would cut short the orderly stop of everything else. */
function createRuntime(options: MiniflareOptions): Miniflare {
  const ownListeners = new Set(STOP_SIGNALS.flatMap((signal) => process.listeners(signal)))
  const runtime = new Miniflare(options)
  for (const signal of STOP_SIGNALS) {
    for (const listener of process.listeners(signal)) if (!ownListeners.has(listener)) process.off(signal, listener)
  }
  return runtime
}
