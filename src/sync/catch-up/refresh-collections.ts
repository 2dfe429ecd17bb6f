import pLimit from 'p-limit'
import { followUri } from '../../domain/collection/collection.ts'
import { contributorsOf } from '../../domain/collection/membership.ts'
import { isOver } from '../../domain/event/event.ts'
import { finishAll, logged } from '../../lib/error-log.ts'
import { HOUR, MINUTE } from '../../lib/time/instants.ts'
import { collectionAt, collectionsBy, followsOf } from '../../store/collection/collections.ts'
import { showEvent } from '../../store/event/shown-event.ts'
import { Job } from '../job.ts'
import type { Network } from '../network.ts'
import { whenBack, whenChanged } from '../triggers.ts'
import { refreshRecord } from './reconcile.ts'
import { refreshEvent } from './refresh-event.ts'
import { refreshHostedEvents } from './refresh-person.ts'

const PARALLEL_REQUESTS = 4
const REFRESH_INTERVAL = 15 * MINUTE
/** Between refreshes, the feed of cards keeps an event's time and place current. */
const FRESH_FOR = 6 * HOUR

/** `inFull` is for use offline. Otherwise a card is enough. One event that cannot be had does not hold up the rest. */
async function fetchMembers(network: Network, uri: string, inFull: boolean): Promise<void> {
  const { store, now } = network
  const group = await collectionAt(store, uri)
  if (!group) return
  const { eventUris } = group
  await pLimit(PARALLEL_REQUESTS).map(group.organisers, (did) =>
    refreshRecord(network, followUri(did, uri)).catch(logged('ask whether an organiser has agreed')),
  )
  // A card says neither which series its event is in, nor which group it names.
  await pLimit(PARALLEL_REQUESTS).map(contributorsOf(group), async (did) => {
    if (!(await store.accounts.get(did)))
      await refreshHostedEvents(network, did).catch(logged('fetch a group’s events'))
  })
  await pLimit(PARALLEL_REQUESTS).map(eventUris, async (eventUri) => {
    const [shown, list] = await Promise.all([showEvent(store, eventUri), store.guestLists.get(eventUri)])
    const isEnough = shown && (!inFull || isOver(shown.event, now()))
    const isFresh = list && now() - list.refreshedAt < FRESH_FOR
    if (!isEnough && !isFresh) await refreshEvent(network, eventUri).catch(logged('fetch a collection’s event'))
  })
}

/** Reads a collection from its curator's PDS, and then those of its events that the device lacks. */
export async function refreshCollection(network: Network, uri: string, inFull = false): Promise<void> {
  await refreshRecord(network, uri)
  await fetchMembers(network, uri, inFull)
}

/** Runs for the life of a page, so that the current account's own and followed collections work offline. */
export function keepCollectionsFresh(network: Network): void {
  const { store, now } = network
  const fetchedAt = new Map<string, number>()
  const wanted = async () => {
    const account = (await store.setting('account')) ?? ''
    const own = (await collectionsBy(store, account)).map(({ uri, value }) => ({ uri, value }))
    return { own, followed: [...(await followsOf(store, account)).keys()] }
  }
  const refreshing = new Job(
    'refresh the collections',
    async () => {
      if (!navigator.onLine || document.hidden) return Infinity
      const { own, followed } = await wanted()
      for (const { uri } of own) await fetchMembers(network, uri, true)
      const due = followed.filter((uri) => now() - (fetchedAt.get(uri) ?? 0) >= REFRESH_INTERVAL)
      const inTurn = pLimit(1)
      await finishAll(
        due.map((uri) => inTurn(() => refreshCollection(network, uri, true)).then(() => fetchedAt.set(uri, now()))),
      )
      return REFRESH_INTERVAL
    },
    MINUTE,
  )
  whenChanged(wanted, () => refreshing.request())
  whenBack(() => refreshing.request())
}
