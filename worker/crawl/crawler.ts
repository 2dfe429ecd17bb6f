import { DurableObject } from 'cloudflare:workers'
import { MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import { Database } from '../catalog/database.ts'
import { readAgenda } from '../catalog/state.ts'
import { type Env, streamOf } from '../env.ts'
import { Network } from '../network/network.ts'
import { backoff, ringBy } from '../scheduling.ts'
import { readSettings } from '../settings.ts'
import { fetchPlaces, type GeocoderPace, geocodeNext } from './answer-lookups.ts'
import { checkAccounts } from './check-accounts.ts'
import { Run } from './run.ts'
import { walkRelay } from './walk.ts'

const PACE_KEY = 'geocoderPace'

/**
 * Does all that has to be fetched: backfill, the rolling check and places. It is apart from the stream consumer so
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
    const run = new Run(new Database(this.env.DB), new Network(settings), settings)
    let pace = this.ctx.storage.kv.get<GeocoderPace>(PACE_KEY) ?? { notBefore: 0, failures: 0 }
    if (settings.geocoderUrl) {
      pace = await geocodeNext(run, settings.geocoderUrl, pace)
      this.ctx.storage.kv.put(PACE_KEY, pace)
    }
    await walkRelay(run)
    await fetchPlaces(run)
    await checkAccounts(run)
    if (run.db.usage.rowsWritten) await streamOf(this.env).wake()

    const { crawlAt, geocodeAt } = await readAgenda(run.db)
    return settings.geocoderUrl && geocodeAt !== null ? Math.min(crawlAt, Math.max(geocodeAt, pace.notBefore)) : crawlAt
  }
}
