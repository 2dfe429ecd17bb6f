import { DurableObject } from 'cloudflare:workers'
import { MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import { Database } from '../catalog/database.ts'
import { type Env, streamOf } from '../env.ts'
import { readIssuerDids } from '../issuer/dids.ts'
import { openLedger } from '../issuer/ledger/ledger.ts'
import { alertNotifier } from '../push/alert.ts'
import { backoff, ringBy } from '../scheduling.ts'
import { readSettings } from '../settings.ts'
import type { Databases } from './guest-lists.ts'
import { runRounds } from './rounds.ts'

/** A round reads every guest, so in a rush each takes in what has come during this pause. */
const PAUSE = 250
/** Their guest lists are in memory together. */
const EVENTS_AT_ONCE = 5

/**
 * Gives places. All the work is done in the alarm, which the runtime never runs twice at once, and what is due is kept
 * in the databases, so a restart loses nothing. It is apart from the stream consumer so that a long list never delays that.
 */
export class Usher extends DurableObject<Env> {
  #failures = 0
  #notBefore = 0

  wake(): Promise<void> {
    return ringBy(this.ctx.storage, Math.max(Date.now(), this.#notBefore))
  }

  override async alarm(): Promise<void> {
    let mayHaveMore = true
    try {
      mayHaveMore = await this.#work({ db: new Database(this.env.DB), ledger: openLedger(this.env.ISSUER_DB) })
      this.#failures = 0
      this.#notBefore = Date.now() + PAUSE
    } catch (error) {
      console.error('Places could not be given', error)
      this.#notBefore = Date.now() + backoff(++this.#failures, SECOND, MINUTE)
    }
    if (mayHaveMore) await this.wake()
  }

  /** The stream consumer wakes it again on catching up, which it does not while the write budget has stopped it. */
  async #work(databases: Databases): Promise<boolean> {
    const { db, ledger } = databases
    if ((await streamOf(this.env).currency()) === 'behind') return false
    const issuers = await readIssuerDids(ledger, readSettings(this.env))
    // After a failure they go one at a time, so that an event whose round always fails holds up no other.
    const { decisions, due } = await runRounds(databases, issuers, this.#failures ? 1 : EVENTS_AT_ONCE)
    const written = db.usage.rowsWritten + ledger.usage.rowsWritten
    if (written) await streamOf(this.env).countWrites(written)
    await alertNotifier(this.env, { accounts: decisions.map(({ guest }) => guest), eventUris: [] })
    return due > 0
  }
}
