import { readEvent } from '../../domain/event/event.ts'
import { isEventForm } from '../../domain/records/registry.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import type { Arrivals, Store } from '../engine/database.ts'
import type { VersionRow } from '../engine/rows.ts'

/** A PDS serves only an event's latest version, and an RSVP may pin the one that has just been replaced. */
export async function keepReplacedVersions(store: Store, { stored }: Arrivals): Promise<void> {
  const replaced = stored.flatMap(({ before, after }): VersionRow[] => {
    if (!before?.cid || before.cid === after.cid || before.unopened || !isEventForm(before.collection)) return []
    const { uri, cid, value, places } = before
    const event = readEvent(value, places)
    return event ? [{ cid, uri, eventUri: canonicalEventUri(uri), event, partial: false }] : []
  })
  if (replaced.length) await store.versions.bulkPut(replaced)
}
