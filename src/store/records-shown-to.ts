import { recordsOf } from './confirmed.ts'
import type { Store } from './database.ts'
import { isLive } from './overlay.ts'
import { type ShownRecord, shownRecords } from './own-records.ts'

/** Someone's public records in one collection. Their unsent changes show to nobody but themselves. */
export async function recordsShownTo(
  store: Store,
  viewer: string | undefined,
  did: string,
  collection: string,
): Promise<ShownRecord[]> {
  if (viewer === did) return shownRecords(store, did, collection)
  return (await recordsOf(store, did, [collection])).filter(isLive).map(({ uri, value }) => ({ uri, value }))
}
