import type { Collection } from 'dexie'
import type { RsvpView } from '../../atproto/api/index-api.ts'
import { isRsvpCollection } from '../../domain/records/nsids.ts'
import { PUBLIC_RSVP_FORMS } from '../../domain/records/registry.ts'
import { MINUTE, readInstant } from '../../lib/time/instants.ts'
import type { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import type { GuestListRow, RecordRow } from '../engine/rows.ts'
import { rememberPeople } from '../people/people.ts'

/** An RSVP that arrived this recently may not have reached the index yet. */
export const INDEX_LAG = MINUTE

async function storeAnswers(store: Store, rsvps: RsvpView[], askedAt: number): Promise<void> {
  const updates = rsvps.map(({ uri, rev, cid, value, seenAt }) => ({
    uri,
    rev,
    record: { cid, value },
    seenAt: readInstant(seenAt),
  }))
  await ingest(store, updates, 'index', askedAt)
  await rememberPeople(store, [...new Map(rsvps.map(({ did, person }) => [did, person])).values()])
}

/** Drops the RSVPs among `rows` that the index would have listed and did not. The PDS decides our own. */
async function dropUnlisted(store: Store, rows: Collection<RecordRow, string>, rsvps: RsvpView[], askedAt: number) {
  const listed = new Set(rsvps.map(({ uri }) => uri))
  const ours = new Set(await store.accounts.toCollection().primaryKeys())
  await rows
    .filter((row) => isRsvpCollection(row.collection) && !row.deleted && !listed.has(row.uri))
    .filter((row) => !ours.has(row.did) && row.storedAt < askedAt - INDEX_LAG)
    .delete()
}

export function applyGuestList(store: Store, list: GuestListRow, rsvps: RsvpView[]): Promise<void> {
  const { eventUri, refreshedAt } = list
  return store.write(['records', 'guestLists', 'people'], async () => {
    await storeAnswers(store, rsvps, refreshedAt)
    await store.guestLists.put(list)
    if (list.complete) await dropUnlisted(store, store.records.where({ eventUri }), rsvps, refreshedAt)
  })
}

/** Stores what some people have answered. Events with a guest list of their own are left to that. */
export function applyAnswersOf(store: Store, dids: string[], rsvps: RsvpView[], askedAt: number): Promise<void> {
  return store.write(['records', 'guestLists', 'people'], async () => {
    await storeAnswers(store, rsvps, askedAt)
    const people = new Set(dids)
    const opened = new Set(await store.guestLists.toCollection().primaryKeys())
    const theirs = store.records
      .where('collection')
      .anyOf(PUBLIC_RSVP_FORMS)
      .filter(({ did, eventUri = '' }) => people.has(did) && !opened.has(eventUri))
    await dropUnlisted(store, theirs, rsvps, askedAt)
  })
}

/** Changes an event's list, which is made first if the event has never been opened. */
export function changeGuestList(store: Store, eventUri: string, change: (list: GuestListRow) => GuestListRow) {
  return store.write(['guestLists'], async () => {
    const known = await store.guestLists.get(eventUri)
    const list = change(known ?? { eventUri, refreshedAt: 0, complete: false })
    if (list !== known) await store.guestLists.put(list)
  })
}
