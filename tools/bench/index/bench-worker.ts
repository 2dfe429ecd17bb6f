import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { convertV4MiniflareOptions, Miniflare } from 'miniflare'
import { type Params, xrpcUrl } from '../../../src/atproto/xrpc.ts'
import { build } from '../../build/build.ts'
import { filesUnder } from '../../build/fingerprint.ts'
import { ROOT, WORKER_MANIFEST, WRANGLER_CONFIG } from '../../build/project.ts'
import { runTool } from '../../build/run-tool.ts'
import { LOOPBACK } from '../../sandbox/loopback.ts'
import type { WorkerManifest } from '../../server/worker.ts'

const BUNDLE_DIR = join(ROOT, 'dist/bench')
/** Half of what the stream consumer's buffer holds. */
const FRAMES_PER_BATCH = 1000

export async function buildBenchWorker(): Promise<void> {
  await build()
  await rm(BUNDLE_DIR, { recursive: true, force: true })
  await runTool('wrangler', [
    'deploy',
    'worker/bench/entry.ts',
    '--dry-run',
    '--config',
    WRANGLER_CONFIG,
    '--outdir',
    BUNDLE_DIR,
  ])
}

/** worker/bench/entry.ts in workerd, with an empty D1 on disk. It has no Durable Objects, so it fetches nothing. */
export class BenchWorker {
  readonly #runtime: Miniflare
  readonly #origin: string
  readonly #dataDir: string

  private constructor(runtime: Miniflare, origin: string, dataDir: string) {
    this.#runtime = runtime
    this.#origin = origin
    this.#dataDir = dataDir
  }

  static async start(): Promise<BenchWorker> {
    const { compatibilityDate, bindings, d1Databases }: WorkerManifest = JSON.parse(
      await readFile(WORKER_MANIFEST, 'utf8'),
    )
    const dataDir = await mkdtemp(join(tmpdir(), 'muster-bench-'))
    const texts = filesUnder(BUNDLE_DIR).filter((path) => /\.(sql|txt)$/.test(path))
    const runtime = new Miniflare(
      convertV4MiniflareOptions({
        host: LOOPBACK,
        resourcePersistencePath: dataDir,
        cf: false,
        telemetry: { enabled: false },
        logRequests: false,
        compatibilityDate,
        bindings,
        d1Databases,
        modulesRoot: BUNDLE_DIR,
        modules: [
          { type: 'ESModule', path: join(BUNDLE_DIR, 'entry.js') },
          ...texts.map((path) => ({ type: 'Text' as const, path })),
        ],
      }),
    )
    return new BenchWorker(runtime, (await runtime.ready).origin, dataDir)
  }

  /** Plays frames in: in batches as the consumer does, `single` statements, or `bare` inserts. */
  async ingest(frames: Iterable<string>, method: 'batched' | 'single' | 'bare') {
    const total = { records: 0, milliseconds: 0, rowsWritten: 0, bytes: 0 }
    const all = Array.from(frames)
    for (let start = 0; start < all.length; start += FRAMES_PER_BATCH) {
      const batch = all.slice(start, start + FRAMES_PER_BATCH)
      const { body, milliseconds } = await this.#timed(`${this.#origin}/ingest/${method}`, {
        method: 'POST',
        body: batch.join('\n'),
      })
      const { rowsWritten, bytes }: { rowsWritten: number; bytes: number } = JSON.parse(body)
      total.records += batch.length
      total.milliseconds += milliseconds
      total.rowsWritten += rowsWritten
      total.bytes = bytes
    }
    return total
  }

  /** Asks one query over HTTP, as a client would. */
  query(method: string, params: Params) {
    return this.#timed(xrpcUrl(this.#origin, `community.calendar.${method}`, params))
  }

  /** Asks worker/bench/baseline.ts in the same way. */
  baseline(name: 'event' | 'list' | 'ids', key: string) {
    return this.#timed(`${this.#origin}/baseline/${name}?key=${encodeURIComponent(key)}`)
  }

  async stop(): Promise<void> {
    await this.#runtime.dispose()
    await rm(this.#dataDir, { recursive: true, force: true })
  }

  async #timed(url: string, init?: RequestInit) {
    const started = performance.now()
    const response = await fetch(url, init)
    const body = await response.text()
    const milliseconds = performance.now() - started
    if (!response.ok) throw new Error(`${url} answered ${response.status}: ${body}`)
    const [, duration, rows] = /dur=([\d.]+);desc="(\d+)/.exec(response.headers.get('server-timing') ?? '') ?? []
    return { body, milliseconds, databaseMilliseconds: Number(duration), rowsRead: Number(rows) }
  }
}
