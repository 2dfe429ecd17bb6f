import { canonicalEventUri } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import { viewEvent } from '../event/views.ts'

/** Those of some events that the device knows to be deleted or no longer listed. A past one has no card to say so. */
export async function withdrawnAmong(store: Store, uris: string[]): Promise<string[]> {
  const account = await store.setting('account')
  const views = await Promise.all(uris.map((uri) => viewEvent(store, canonicalEventUri(uri), account)))
  const rows = await store.records.bulkGet(uris)
  return uris.filter((_, i) => {
    const view = views[i]
    return view ? view.removed || !view.event.listed || !!view.event.sealed : rows[i]?.deleted
  })
}
