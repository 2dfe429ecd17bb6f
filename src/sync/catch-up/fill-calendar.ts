import pLimit from 'p-limit'
import { REQUEST_TIMEOUT } from '../../atproto/xrpc.ts'
import { can } from '../../domain/event/permissions.ts'
import { picturePath } from '../../domain/records/pictures.ts'
import { finishAll } from '../../lib/error-log.ts'
import { DAY, MINUTE } from '../../lib/time/instants.ts'
import { findCard } from '../../store/discover/cards.ts'
import { copiesOfEvent } from '../../store/event/event-rows.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { eventsToKeepUp, unfetchedPast, viewEvent } from '../../store/event/views.ts'
import { lockedCopy } from '../../store/sealed/locked.ts'
import type { Network } from '../network.ts'
import { fillTimetables } from './fill-timetables.ts'
import { refreshEvents } from './refresh-event.ts'

const PARALLEL_COVERS = 4
/** Between refreshes the stream keeps an event current. */
const FRESH_FOR = 15 * MINUTE
/** How long after its end an event is still kept whole. */
const KEPT_UP_FOR = DAY

/** The events of a calendar that are coming or only just over, and those that have yet to be looked up. */
export const currentEventUris = ({ store, now }: Network, account = ''): Promise<string[]> =>
  eventsToKeepUp(store, account, now() - KEPT_UP_FOR)

/** Discreet answers are not in the stream. A card's counts give them away, and an unlisted event's host has to ask. */
async function mayHaveUnseenAnswers(
  { store }: Network,
  account: string | undefined,
  shown: ShownEvent,
): Promise<boolean> {
  const { uri, event, counts } = shown
  if (event.sealed) return false
  const card = await findCard(store, uri)
  return card
    ? (card.going ?? 0) !== counts.going || (card.interested ?? 0) !== counts.interested
    : can(account, 'manageGuests', shown) && !event.listed
}

async function isStale(network: Network, account: string | undefined, uri: string, gapAt: number): Promise<boolean> {
  const { store, now } = network
  const [shown, list] = await Promise.all([viewEvent(store, uri, account), store.guestLists.get(uri)])
  // Only its link can open one that has never been read here.
  if (shown ? shown.delivery : lockedCopy(await copiesOfEvent(store, uri))?.envelope?.audience === 'link') return false
  const freshFor = shown && (await mayHaveUnseenAnswers(network, account, shown)) ? MINUTE : FRESH_FOR
  return !list || list.refreshedAt <= Math.max(now() - freshFor, gapAt) || !!shown?.partial
}

/** Asking is enough: the service worker keeps what passes through it. */
async function fetchCover({ store, index }: Network, account: string | undefined, uri: string): Promise<void> {
  const { host, event } = (await viewEvent(store, uri, account)) ?? {}
  if (!host || !event?.cover) return
  const signal = AbortSignal.timeout(REQUEST_TIMEOUT)
  await (await index.fetch(index.origin + picturePath(host, event.cover.cid), { signal })).arrayBuffer()
}

/** One at a time, in all tabs, so that the second finds nothing left to fetch. */
const inTurn = ({ store }: Network, task: string, work: () => Promise<void>): Promise<void> =>
  navigator.locks.request(`${store.name}-${task}`, work)

const fillEvents = (network: Network, account: string | undefined): Promise<void> =>
  inTurn(network, 'calendar', async () => {
    const gapAt = (await network.store.setting('streamGapAt')) ?? 0
    const uris = await currentEventUris(network, account)
    const areStale = await Promise.all(uris.map((uri) => isStale(network, account, uri, gapAt)))
    const stale = new Set(uris.filter((_, i) => areStale[i]))
    if (!stale.size) return
    const fetchCovers = async () => {
      const limit = pLimit(PARALLEL_COVERS)
      const refreshed = (await currentEventUris(network, account)).filter((uri) => stale.has(uri))
      await finishAll(refreshed.map((uri) => limit(() => fetchCover(network, account, uri))))
    }
    const refreshing = refreshEvents(network, [...stale], { since: network.now() - KEPT_UP_FOR, rsvps: true })
    await finishAll([refreshing, Promise.allSettled([refreshing]).then(fetchCovers)])
  })

/** Fetches a calendar's current events with their guests, covers and talks, so that they work offline. The past waits. */
export const fillCalendar = (network: Network, account: string | undefined): Promise<void> =>
  fillEvents(network, account).finally(() =>
    inTurn(network, 'talks', async () => fillTimetables(network, account, await currentEventUris(network, account))),
  )

/** Fetches those of some past events that the device still lacks. An event's guests come when it is opened. */
export const fetchPast = (network: Network, account: string, uris: string[]): Promise<void> =>
  inTurn(network, 'past', async () => {
    const lacking = new Set(await unfetchedPast(network.store, account, {}))
    await refreshEvents(
      network,
      uris.filter((uri) => lacking.has(uri)),
      { rsvps: false },
    )
  })
