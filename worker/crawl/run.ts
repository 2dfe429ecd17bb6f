import { MINUTE } from '../../src/lib/time/instants.ts'
import type { Database } from '../catalog/database.ts'
import type { Network } from '../network/network.ts'
import { CALLS_PER_INVOCATION } from '../scheduling.ts'
import type { Settings } from '../settings.ts'

/** Slow hosts must not keep accounts that became due in the meantime waiting for long. */
const LONGEST_RUN = MINUTE

/** One invocation of the crawler, and what is left of its allowance. */
export class Run {
  readonly db: Database
  readonly network: Network
  readonly settings: Settings
  readonly #endsAt = Date.now() + LONGEST_RUN
  #requests = CALLS_PER_INVOCATION

  constructor(db: Database, network: Network, settings: Settings) {
    this.db = db
    this.network = network
    this.settings = settings
  }

  get requestsLeft(): number {
    return Date.now() < this.#endsAt && this.db.usage.calls < CALLS_PER_INVOCATION ? this.#requests : 0
  }

  /** Sets aside the most requests that a step can make, if there are that many left. */
  afford(requests: number): boolean {
    if (requests > this.requestsLeft) return false
    this.#requests -= requests
    return true
  }
}
