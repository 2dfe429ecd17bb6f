import { type Collection, followedBy, followUri } from '../../domain/collection/collection.ts'
import { contributorsOf, isMember, namedGroupOf, presents, wouldPresent } from '../../domain/collection/membership.ts'
import { readCollection } from '../../domain/collection/read-collection.ts'
import { COLLECTION, COLLECTION_FOLLOW } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { inCalendarOrder } from '../../lib/time/schedule.ts'
import type { Store } from '../engine/database.ts'
import { isLive } from '../engine/records.ts'
import { copiesOfEvent } from '../event/event-rows.ts'
import type { EventView } from '../event/event-view.ts'
import { storedEventsOf } from '../event/host-views.ts'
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
export async function eventsIn(store: Store, group: ShownCollection, account = ''): Promise<EventView[]> {
  const [listed, ...ofContributors] = await Promise.all([
    viewEvents(store, group.eventUris, account),
    ...contributorsOf(group).map((did) => storedEventsOf(store, did, account)),
  ])
  const members = [...listed, ...ofContributors.flat().filter((shown) => isMember(group, shown))]
  return inCalendarOrder([...new Map(members.filter(isCollectable).map((shown) => [shown.uri, shown])).values()])
}

/** The group that presents an event, if both say so. */
export async function presenterOf(
  store: Store,
  eventUri: string,
  viewer: string,
): Promise<ShownCollection | undefined> {
  const shown = await viewEvent(store, eventUri, viewer)
  const uri = namedGroupOf(shown?.value)
  const group = uri ? await collectionAt(store, uri, viewer) : undefined
  return shown && group && presents(group, shown) ? group : undefined
}

/** The account's own and followed groups that would agree to present one of its events. */
export async function possiblePresenters(store: Store, eventUri: string, account: string): Promise<ShownCollection[]> {
  const shown = await viewEvent(store, eventUri, account)
  const groups = [...(await collectionsBy(store, account)), ...(await followedCollections(store, account))]
  return groups.filter((group) => shown && wouldPresent(group, shown))
}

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

/** How many events a group has, counting those that the device has yet to look up. */
export async function sizeOf(store: Store, group: ShownCollection, account = ''): Promise<number> {
  const [events, lapsed] = await Promise.all([
    eventsIn(store, group, account),
    lapsedIn(store, group.eventUris, account),
  ])
  return new Set([...group.eventUris, ...events.map(({ uri }) => uri)]).size - lapsed.length
}

/** Anyone can be named, so someone is shown as an organiser only once they follow the group. */
export async function agreedOrganisers(store: Store, uri: string, organisers: string[]): Promise<string[]> {
  const follows = await store.records.bulkGet(organisers.map((did) => followUri(did, uri)))
  return organisers.filter((_, i) => isLive(follows[i]))
}
