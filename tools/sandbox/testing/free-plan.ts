import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { DAY, HOUR } from '../../../src/lib/time/instants.ts'
import type { WorkerManifest } from '../../server/worker.ts'

/**
 * A Cloudflare account on the free plan. Once a day's writes to its databases reach the limit, every query fails, reads
 * too. It also keeps the Worker's clock, so that a test can go on to the next day and never meets midnight by chance.
 */
export class FreePlan {
  #today = { written: 0, read: 0 }
  /** D1's rows on each day so far. */
  readonly days = [this.#today]
  readonly #limit: number
  #ahead = Date.now() % DAY > DAY - HOUR ? HOUR : 0

  constructor(limit = 100_000) {
    this.#limit = limit
  }

  get now(): number {
    return Date.now() + this.#ahead
  }

  get written(): number {
    return this.#today.written
  }

  get mostWrittenInADay(): number {
    return Math.max(...this.days.map(({ written }) => written))
  }

  /** Counts rows against the account, as another of its Workers might. */
  write(rows: number): void {
    this.#today.written += rows
  }

  /** The Worker learns of it with its next query. */
  nextDay(): void {
    this.#ahead += DAY - (this.now % DAY)
    this.#today = { written: 0, read: 0 }
    this.days.push(this.#today)
  }

  /** For `LocalWorker`. */
  readonly adapt = (worker: WorkerManifest): WorkerManifest => ({
    ...worker,
    modules: [
      {
        type: 'ESModule',
        path: join(worker.modulesRoot ?? '', 'free-plan.js'),
        contents: readFileSync(join(import.meta.dirname, 'free-plan-runtime.js'), 'utf8'),
      },
      ...(Array.isArray(worker.modules) ? worker.modules : []),
    ],
    bindings: { ...worker.bindings, CLOCK_AHEAD: this.#ahead },
    serviceBindings: {
      ACCOUNT: ({ url }: { url: string }) => {
        const { searchParams } = new URL(url)
        this.write(Number(searchParams.get('written')))
        this.#today.read += Number(searchParams.get('read'))
        return Response.json({ isOver: this.written >= this.#limit, ahead: this.#ahead })
      },
    },
  })
}
