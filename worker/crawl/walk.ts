import { listReposByCollection } from '../../src/atproto/repo/relay.ts'
import { HOUR, SECOND } from '../../src/lib/time/instants.ts'
import { enrol } from '../catalog/accounts.ts'
import { readWalk, saveWalk } from '../catalog/state.ts'
import { MIRRORED_COLLECTIONS } from '../ingest/admit.ts'
import { backoff } from '../scheduling.ts'
import type { Run } from './run.ts'

/** Enrols the accounts that the relay lists, from where the last run stopped. A finished walk is repeated later. */
export async function walkRelay(run: Run): Promise<void> {
  const { db, network, settings } = run
  let walk = await readWalk(db)
  while (walk.dueAt <= Date.now() && run.afford(1)) {
    const collection = MIRRORED_COLLECTIONS[walk.collection]
    if (!collection || !settings.relayUrl) {
      const dueAt = Date.now() + settings.recheckInterval
      await db.batch([saveWalk({ ...walk, dueAt, collection: 0, cursor: null, failures: 0 }, Date.now())])
      return
    }
    const relay = network.service(settings.relayUrl)
    const page = await listReposByCollection(relay, collection, walk.cursor ?? undefined).catch((error: unknown) => {
      console.warn(`The relay did not list ${collection}: ${String(error)}`)
    })
    const failures = page ? 0 : walk.failures + 1
    walk = page
      ? { ...walk, failures, collection: walk.collection + (page.cursor ? 0 : 1), cursor: page.cursor ?? null }
      : { ...walk, failures, dueAt: Date.now() + backoff(failures, 2 * SECOND, HOUR) }
    await db.batch([...enrol(page?.dids ?? []), saveWalk(walk)])
  }
}
