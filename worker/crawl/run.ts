import { MINUTE } from '../../src/lib/time/instants.ts'
import { ROWS_PER_RECORD, rowsLeft, type Tally, type Work } from '../budget/shares.ts'
import type { Database } from '../catalog/database.ts'
import type { Workload } from '../catalog/state.ts'
import { Network } from '../network/network.ts'
import { CALLS_PER_INVOCATION } from '../scheduling.ts'
import type { Settings } from '../settings.ts'

/** Slow hosts must not keep accounts that became due in the meantime waiting for long. */
const LONGEST_RUN = MINUTE

/** One invocation of the crawler, and what is left of its allowance. */
export class Run {
  readonly db: Database
  readonly network: Network
  readonly settings: Settings
  /** This and the tally are as they were when the run began. */
  readonly workload: Workload
  readonly #tally: Tally | undefined
  readonly #endsAt = Date.now() + LONGEST_RUN
  #requests = CALLS_PER_INVOCATION

  constructor(db: Database, settings: Settings, workload: Workload, tally: Tally | undefined) {
    this.db = db
    this.network = new Network(settings)
    this.settings = settings
    this.workload = workload
    this.#tally = tally
  }

  /** What the write budget has left for a kind of work, once all that is in the mirror has been derived. */
  rowsLeft(work: Work): number {
    return rowsLeft(this.#tally, work) - this.workload.stale * ROWS_PER_RECORD - this.db.usage.rowsWritten
  }

  get requestsLeft(): number {
    const isSpent = Date.now() >= this.#endsAt || this.db.usage.calls >= CALLS_PER_INVOCATION
    return isSpent || this.rowsLeft('crawl') <= 0 ? 0 : this.#requests
  }

  /** Sets aside the most requests that a step can make, if there are that many left. */
  afford(requests: number): boolean {
    if (requests > this.requestsLeft) return false
    this.#requests -= requests
    return true
  }
}
