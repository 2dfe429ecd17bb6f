import { DurableObject } from 'cloudflare:workers'
import { MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import { nextMidnight } from '../budget/shares.ts'
import { Database } from '../catalog/database.ts'
import { readAgenda, readWorkload } from '../catalog/state.ts'
import { type Env, streamOf } from '../env.ts'
import { backoff, ringBy } from '../scheduling.ts'
import { readSettings } from '../settings.ts'
import { fetchPlaces, type GeocoderPace, geocodeNext } from './answer-lookups.ts'
import { storeBacklog } from './backlog.ts'
import { checkAccounts } from './check-accounts.ts'
import { type Sweep, sweepExpired } from './expiry.ts'
import { Run } from './run.ts'
import { type LabelSweep, sweepLabels } from './sweep-labels.ts'
import { walkRelay } from './walk.ts'

const PACE_KEY = 'geocoderPace'
const SWEEP_KEY = 'sweep'
const LABELS_KEY = 'labels'

/**
 * Does all that has to be fetched: backfill, the rolling check, labels and places. It is apart from the stream consumer so
 * that a slow PDS never delays the stream. What is due is kept in the database, so a run can end anywhere.
 */
export class Crawler extends DurableObject<Env> {
  #failures = 0

  wake(): Promise<void> {
    return ringBy(this.ctx.storage, Date.now())
  }

  override async alarm(): Promise<void> {
    let next: number
    try {
      next = await this.#crawl()
      this.#failures = 0
    } catch (error) {
      console.error('The crawler stopped early', error)
      next = Date.now() + backoff(++this.#failures, SECOND, 5 * MINUTE)
    }
    await ringBy(this.ctx.storage, Math.max(next, Date.now()))
  }

  /** Gives the time of the next run. */
  async #crawl(): Promise<number> {
    const settings = readSettings(this.env)
    const db = new Database(this.env.DB)
    const isBudgeted = settings.dailyWriteBudget !== undefined
    try {
      // In this order, marks that are derived between the two are counted twice and not missed.
      const workload = await readWorkload(db)
      const tally = isBudgeted ? await streamOf(this.env).countWrites(0) : undefined
      return await this.#work(new Run(db, settings, workload, tally))
    } finally {
      const { rowsWritten } = db.usage
      if (rowsWritten && isBudgeted) await streamOf(this.env).countWrites(rowsWritten)
      if (rowsWritten) await streamOf(this.env).wake()
    }
  }

  /** When the budget holds it back it sleeps until midnight, unless the stream consumer wakes it to look again. */
  async #work(run: Run): Promise<number> {
    const { db, settings } = run
    const midnight = nextMidnight(Date.now())
    if (run.rowsLeft('crawl') <= 0) return midnight

    let pace = this.ctx.storage.kv.get<GeocoderPace>(PACE_KEY) ?? { notBefore: 0, failures: 0 }
    if (settings.geocoderUrl) {
      pace = await geocodeNext(run, settings.geocoderUrl, pace)
      this.ctx.storage.kv.put(PACE_KEY, pace)
    }
    const labelsAt = await this.#sweepLabels(run)
    const storedSome = await storeBacklog(run)
    const sweepAt = await this.#sweep(run)
    await walkRelay(run)
    await fetchPlaces(run)
    await checkAccounts(run)

    const { crawlAt, geocodeAt, backlog } = await readAgenda(db)
    return Math.min(
      crawlAt,
      labelsAt,
      settings.geocoderUrl && geocodeAt !== null ? Math.max(geocodeAt, pace.notBefore) : Infinity,
      backlog ? (storedSome ? 0 : midnight) : Infinity,
      run.rowsLeft('history') > 0 ? sweepAt : Math.max(sweepAt, midnight),
    )
  }

  /** Gives the time at which there is more to ask. */
  async #sweepLabels(run: Run): Promise<number> {
    if (!run.settings.labelers.length) return Infinity
    const { kv } = this.ctx.storage
    const { sweep, hasChanged } = await sweepLabels(run, kv.get<LabelSweep>(LABELS_KEY))
    if (hasChanged) await streamOf(this.env).refreshDenylist()
    kv.put(LABELS_KEY, sweep)
    return sweep.dueAt
  }

  /** Gives the time at which there may be more to drop. */
  async #sweep(run: Run): Promise<number> {
    const { keepPastFor } = run.settings
    if (keepPastFor === undefined) return Infinity
    const sweep = await sweepExpired(run, keepPastFor, this.ctx.storage.kv.get<Sweep>(SWEEP_KEY))
    this.ctx.storage.kv.put(SWEEP_KEY, sweep)
    return sweep.dueAt
  }
}
