import type { Meter } from '../catalog/database.ts'
import { nextMidnight, recordsIn, rowsLeft, type Tally, type Work } from './shares.ts'

const KEY = 'writes'

/**
 * Counts the rows that the whole deployment writes to D1. The count is in a Durable Object's own storage, where it
 * costs D1 nothing and outlasts a rebuild of the index.
 */
export class WriteBudget implements Meter {
  readonly #storage: SyncKvStorage
  readonly #limit: number | undefined

  constructor(storage: SyncKvStorage, limit: number | undefined) {
    this.#storage = storage
    this.#limit = limit
  }

  get tally(): Tally | undefined {
    if (this.#limit === undefined) return undefined
    const resetsAt = nextMidnight(Date.now())
    const stored = this.#storage.get<Omit<Tally, 'limit'>>(KEY)
    return { limit: this.#limit, written: stored?.resetsAt === resetsAt ? stored.written : 0, resetsAt }
  }

  allows(work: Work): boolean {
    return rowsLeft(this.tally, work) > 0
  }

  recordsLeft(work: Work): number {
    return recordsIn(rowsLeft(this.tally, work))
  }

  wrote(rows: number): void {
    const { tally } = this
    if (tally && rows) this.#storage.put(KEY, { written: tally.written + rows, resetsAt: tally.resetsAt })
  }
}
