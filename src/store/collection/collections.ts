import { type Collection, followedBy, readCollection } from '../../domain/collection/collection.ts'
import { COLLECTION, COLLECTION_FOLLOW } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import { copiesOfEvent } from '../event/event-rows.ts'
import type { EventView } from '../event/event-view.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { viewEvent, viewEvents } from '../event/views.ts'
import { type ShownRecord, shownRecords } from '../outbox/shown-records.ts'

export interface ShownCollection extends Collection, ShownRecord {
  curator: string
}

/** A collection is public, and naming any other event in one would give away its address. */
export const isCollectable = ({ event, removed }: ShownEvent): boolean => event.listed && !event.sealed && !removed

/** By name, as the curator sees them unless another viewer is given. */
export async function collectionsBy(store: Store, curator: string, viewer = curator): Promise<ShownCollection[]> {
  return (await shownRecords(store, curator, COLLECTION, viewer))
    .flatMap((record) => {
      const collection = readCollection(record.value)
      return collection ? { ...record, ...collection, curator } : []
    })
    .toSorted((a, b) => a.name.localeCompare(b.name))
}

export const collectionAt = async (store: Store, uri: string, viewer?: string): Promise<ShownCollection | undefined> =>
  (await collectionsBy(store, addressOf(uri).repo, viewer)).find((collection) => collection.uri === uri)

/** The account's follow records, by the collection that each is of. */
export async function followsOf(store: Store, account: string): Promise<Map<string, ShownRecord[]>> {
  const follows = (await shownRecords(store, account, COLLECTION_FOLLOW)).filter(({ value }) => followedBy(value))
  return Map.groupBy(follows, ({ value }) => followedBy(value) ?? '')
}

/** Those that the device has. One that its curator has deleted is not among them. */
export function followedCollections(store: Store, account: string): Promise<ShownCollection[]> {
  return store.read(['records'], async () => {
    const found = await Promise.all(
      [...(await followsOf(store, account)).keys()].map((uri) => collectionAt(store, uri, account)),
    )
    return found.filter((collection) => collection !== undefined)
  })
}

/** Soonest first. One that has been deleted or made unlisted since it was added does not show. */
export const eventsIn = async (store: Store, { eventUris }: Collection, account = ''): Promise<EventView[]> =>
  (await viewEvents(store, eventUris, account)).filter(isCollectable)

export interface LapsedMember {
  uri: string
  /** Absent if the device never saw the event. */
  name?: string
}

/** The members that no longer show. One that the device has yet to look up is not among them. */
export async function lapsedIn(store: Store, eventUris: string[], account = ''): Promise<LapsedMember[]> {
  const lapsed = eventUris.map(async (uri): Promise<LapsedMember[]> => {
    const shown = await viewEvent(store, uri, account)
    if (shown) return isCollectable(shown) ? [] : [{ uri, name: shown.event.name }]
    return (await copiesOfEvent(store, uri)).length ? [{ uri }] : []
  })
  return (await Promise.all(lapsed)).flat()
}
