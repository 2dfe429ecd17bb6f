import type { GuestChanges } from '../../atproto/api/guests-api.ts'
import type { RsvpView } from '../../atproto/api/index-api.ts'
import { isRsvpCollection } from '../../domain/records/nsids.ts'
import { PUBLIC_RSVP_FORMS } from '../../domain/records/registry.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { compact } from '../../lib/json.ts'
import { MINUTE, readInstant } from '../../lib/time/instants.ts'
import type { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import { exists } from '../engine/records.ts'
import { followedHere } from '../engine/retention.ts'
import type { GuestListRow, RecordRow } from '../engine/rows.ts'
import { rememberPeople } from '../people/remember-people.ts'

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
async function dropUnlisted(store: Store, rows: RecordRow[], listed: ReadonlySet<string>, askedAt: number) {
  const ours = new Set(await store.accounts.toCollection().primaryKeys())
  const unlisted = rows
    .filter((row) => isRsvpCollection(row.collection) && !row.deleted && !listed.has(row.uri))
    .filter((row) => !ours.has(row.did) && row.storedAt < askedAt - INDEX_LAG)
  if (unlisted.length) await store.records.bulkDelete(unlisted.map(({ uri }) => uri))
}

const urisOf = (rsvps: RsvpView[]) => new Set(rsvps.map(({ uri }) => uri))

/** Once a list has been read, drops the event's other RSVPs. Of one that was read in part, `spareFollowed` keeps some. */
export function dropOtherGuests(
  store: Store,
  eventUri: string,
  listed: ReadonlySet<string>,
  askedAt: number,
  { spareFollowed = false } = {},
): Promise<void> {
  return store.write(['records'], async () => {
    const spared = new Set(spareFollowed ? await followedHere(store) : [])
    const others = (await store.records.where({ eventUri }).primaryKeys()).filter((uri) => {
      const { repo, collection } = addressOf(uri)
      return !listed.has(uri) && isRsvpCollection(collection) && !spared.has(repo)
    })
    const rows = (await store.records.bulkGet(others)).filter((row) => row !== undefined)
    await dropUnlisted(store, rows, listed, askedAt)
  })
}

/** Stores some of a long list together with how far it has been read. */
export function applyGuestPage(
  store: Store,
  eventUri: string,
  rsvps: RsvpView[],
  askedAt: number,
  changes: Partial<GuestListRow>,
): Promise<void> {
  return store.write(['records', 'guestLists', 'people'], async () => {
    await storeAnswers(store, rsvps, askedAt)
    await changeGuestList(store, eventUri, (list) => compact({ ...list, ...changes }))
  })
}

/** A delete is remembered, since it frees a place. An RSVP that has only stopped counting is dropped. */
export function applyGuestChanges(
  store: Store,
  eventUri: string,
  { rsvps, removed }: Pick<GuestChanges, 'rsvps' | 'removed'>,
  askedAt: number,
  changes: Partial<GuestListRow>,
): Promise<void> {
  return store.write(['records', 'guestLists', 'people'], async () => {
    await applyGuestPage(store, eventUri, rsvps, askedAt, changes)
    const held = await store.records.bulkGet(removed.map(({ uri }) => uri))
    const ours = new Set(await store.accounts.toCollection().primaryKeys())
    const gone = removed.filter(({ rev }, i) => {
      const row = held[i]
      return exists(row) && row?.eventUri === eventUri && (!rev || row.rev <= rev)
    })
    await ingest(
      store,
      gone.flatMap(({ uri, rev, deleted }) => (deleted && rev ? { uri, rev } : [])),
      'index',
      askedAt,
    )
    const dropped = gone.filter(({ uri, deleted }) => !deleted && !ours.has(addressOf(uri).repo))
    if (dropped.length) await store.records.bulkDelete(dropped.map(({ uri }) => uri))
  })
}

export function applyGuestList(store: Store, list: GuestListRow, rsvps: RsvpView[]): Promise<void> {
  const { eventUri, refreshedAt } = list
  return store.write(['records', 'guestLists', 'people'], async () => {
    await storeAnswers(store, rsvps, refreshedAt)
    await store.guestLists.put(list)
    if (list.complete) await dropOtherGuests(store, eventUri, urisOf(rsvps), refreshedAt)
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
    await dropUnlisted(store, await theirs.toArray(), urisOf(rsvps), askedAt)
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
