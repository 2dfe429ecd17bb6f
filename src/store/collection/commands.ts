import { COLLECTION_LIMITS, followUri } from '../../domain/collection/collection.ts'
import { isOver } from '../../domain/event/event.ts'
import { newRecordKey } from '../../domain/records/keys.ts'
import { COLLECTION, COLLECTION_FOLLOW } from '../../domain/records/nsids.ts'
import { canonicalEventUri, recordUri } from '../../domain/records/uris.ts'
import { arrayOf, compact, type JsonObject, textOf } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { bySoonest } from '../../lib/time/schedule.ts'
import type { Store } from '../engine/database.ts'
import { type ShownEvent, showEvent } from '../event/shown-event.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { collectionAt, followsOf, isCollectable, type ShownCollection } from './collections.ts'

export interface Naming {
  name: string
  description: string
  /** A blob. */
  image?: JsonObject
}

export class CollectionFullError extends Error {
  override readonly name = 'CollectionFullError'
}

function namingFields(naming: Naming) {
  const name = textOf(naming.name, COLLECTION_LIMITS.name)
  if (!name) throw new RangeError('A collection needs a name')
  return { name, description: textOf(naming.description, COLLECTION_LIMITS.description), image: naming.image }
}

function edit(store: Store, uri: string, change: (collection: ShownCollection) => Promise<JsonObject>, now: number) {
  return writeWithEviction(store, ['outbox'], async () => {
    const collection = await collectionAt(store, uri)
    if (!collection) throw new RangeError(`${uri} is not on this device`)
    const { curator, name, value: base } = collection
    const value = compact({ ...base, ...(await change(collection)) })
    await queueRecords(store, curator, [{ uri, title: textOf(value.name) ?? name, base, value }], now)
  })
}

/** Gives its URI. */
export async function createCollection(store: Store, account: string, naming: Naming, now: number): Promise<string> {
  const uri = recordUri({ repo: account, collection: COLLECTION, rkey: newRecordKey() })
  const value = compact({ $type: COLLECTION, ...namingFields(naming), events: [], createdAt: writeInstant(now) })
  await queueRecords(store, account, [{ uri, title: value.name, value }], now)
  return uri
}

export const renameCollection = (store: Store, uri: string, naming: Naming, now: number): Promise<void> =>
  edit(store, uri, async () => namingFields(naming), now)

/** Gives the way to undo it. */
export async function deleteCollection(
  store: Store,
  { uri, curator, name: title, value }: ShownCollection,
  now: number,
) {
  await queueRecords(store, curator, [{ uri, title, value: null, base: value }], now)
  return () => queueRecords(store, curator, [{ uri, title, value }], now)
}

const without = ({ value }: ShownCollection, eventUri: string | undefined) =>
  arrayOf(value.events).filter((member) => typeof member !== 'string' || canonicalEventUri(member) !== eventUri)

/** The member that a full collection can best spare: one that no longer shows, else the longest past. */
async function spareMember(store: Store, { eventUris, curator }: ShownCollection, now: number): Promise<string> {
  const known = (await Promise.all(eventUris.map((uri) => showEvent(store, uri, curator))))
    .filter((shown) => shown !== undefined)
    .toSorted((a, b) => bySoonest(a.event, b.event))
  const spare = known.find((shown) => !isCollectable(shown)) ?? known.find(({ event }) => isOver(event, now))
  if (!spare) throw new CollectionFullError(`A collection holds at most ${COLLECTION_LIMITS.events} coming events`)
  return spare.uri
}

export async function addToCollection(store: Store, uri: string, shown: ShownEvent, now: number): Promise<void> {
  if (!isCollectable(shown)) throw new RangeError('Only a public event can be in a collection')
  const change = async (collection: ShownCollection) => {
    if (collection.eventUris.includes(shown.uri)) return {}
    const isFull = collection.eventUris.length >= COLLECTION_LIMITS.events
    return {
      events: [...without(collection, isFull ? await spareMember(store, collection, now) : undefined), shown.uri],
    }
  }
  await edit(store, uri, change, now)
}

export const removeFromCollection = (store: Store, uri: string, eventUri: string, now: number): Promise<void> =>
  edit(store, uri, async (collection) => ({ events: without(collection, eventUri) }), now)

/** Adds a whole series or an organiser to a group, or takes one out. */
export function setListed(
  store: Store,
  uri: string,
  field: 'series' | 'organisers',
  entry: string,
  on: boolean,
  now: number,
) {
  const change = async ({ value }: ShownCollection) => {
    const others = arrayOf(value[field]).filter((each) => each !== entry)
    if (on && others.length >= COLLECTION_LIMITS[field])
      throw new CollectionFullError(`A collection holds at most ${COLLECTION_LIMITS[field]} ${field}`)
    return { [field]: on ? [...others, entry] : others }
  }
  return edit(store, uri, change, now)
}

export function setFollowing(
  store: Store,
  account: string,
  { uri, name: title }: ShownCollection,
  on: boolean,
  now: number,
) {
  return writeWithEviction(store, ['outbox'], async () => {
    const held = (await followsOf(store, account)).get(uri) ?? []
    const value = { $type: COLLECTION_FOLLOW, subject: uri, createdAt: writeInstant(now) }
    if (!on)
      await queueRecords(
        store,
        account,
        held.map((follow) => ({ uri: follow.uri, title, value: null })),
        now,
      )
    else if (!held.length) await queueRecords(store, account, [{ uri: followUri(account, uri), title, value }], now)
  })
}
