import type { RsvpView } from '../atproto/index-api.ts'
import { isRsvpCollection } from '../core/records/collections.ts'
import { MINUTE } from '../core/time/instants.ts'
import { applySightings } from './confirmed.ts'
import type { Store } from './database.ts'
import { rememberPeople } from './people.ts'
import type { GuestListRow } from './rows.ts'

/** An RSVP that arrived this recently may not have reached the index yet. */
const INDEX_LAG = MINUTE

/** Stores the index's guest list. Guests that a complete list lacks are dropped; the PDS decides our own RSVPs. */
export function applyGuestList(store: Store, list: GuestListRow, rsvps: RsvpView[]): Promise<void> {
  const { eventUri, refreshedAt } = list
  return store.write(async () => {
    const sightings = rsvps.map(({ uri, rev, cid, value }) => ({ uri, rev, record: { cid, value } }))
    await applySightings(store, sightings, 'relayed', refreshedAt)
    await rememberPeople(
      store,
      rsvps.map(({ person }) => person),
    )
    await store.guestLists.put(list)
    if (!list.complete) return

    const listed = new Set(rsvps.map(({ uri }) => uri))
    const ours = new Set(await store.accounts.toCollection().primaryKeys())
    await store.records
      .where({ eventUri })
      .filter((row) => isRsvpCollection(row.collection) && !row.deleted && !listed.has(row.uri))
      .filter((row) => !ours.has(row.did) && row.storedAt < refreshedAt - INDEX_LAG)
      .delete()
  })
}
