import pLimit from 'p-limit'
import { isOver } from '../../domain/event/event.ts'
import { can } from '../../domain/event/permissions.ts'
import { SERIES } from '../../domain/records/nsids.ts'
import { picturePath } from '../../domain/records/pictures.ts'
import { registry } from '../../domain/records/registry.ts'
import { finishAll, logged } from '../../lib/error-log.ts'
import { DAY, MINUTE } from '../../lib/time/instants.ts'
import { findCard } from '../../store/discover/cards.ts'
import { isLive, recordsOf } from '../../store/engine/records.ts'
import { involvedEventUris } from '../../store/event/calendar.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { viewEvent } from '../../store/event/views.ts'
import { prune } from '../../store/quota/prune.ts'
import { lockedCopy } from '../../store/sealed/locked.ts'
import type { Network } from '../network.ts'
import { pullFeed } from './feed.ts'
import { fetchProofsFor } from './fetch-proofs.ts'
import { reconcile } from './reconcile.ts'
import { refreshEvent } from './refresh-event.ts'
import { refreshProfile } from './refresh-person.ts'
import { refreshSocialGraph } from './refresh-social-graph.ts'

const PARALLEL_REQUESTS = 4
/** Between refreshes the stream keeps an event current. */
const FRESH_FOR = 15 * MINUTE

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

async function refreshIfStale(network: Network, account: string | undefined, uri: string): Promise<void> {
  const { store, index, now } = network
  const [shown, list, gapAt] = await Promise.all([
    viewEvent(store, uri, account),
    store.guestLists.get(uri),
    store.setting('streamGapAt'),
  ])
  // Only its link can open one that has never been read here.
  if (
    shown
      ? shown.delivery
      : lockedCopy(await store.records.where({ eventUri: uri }).toArray())?.envelope?.audience === 'link'
  )
    return
  const longOver = shown && !shown.partial && isOver(shown.event, now() - DAY)
  const freshFor = shown && (await mayHaveUnseenAnswers(network, account, shown)) ? MINUTE : FRESH_FOR
  const fresh = list && list.refreshedAt > Math.max(now() - freshFor, gapAt ?? 0) && !shown?.partial
  if (longOver || fresh) return

  await refreshEvent(network, uri)
  const { host, event } = (await viewEvent(store, uri, account)) ?? {}
  // Asking is enough: the service worker keeps what passes through it.
  if (host && event?.cover) await (await index.fetch(index.origin + picturePath(host, event.cover.cid))).arrayBuffer()
}

/** Fetches in full the events of a calendar, with their guests and covers, so that it all works offline. */
export async function fillCalendar(network: Network, account: string | undefined): Promise<void> {
  const limit = pLimit(PARALLEL_REQUESTS)
  const uris = await involvedEventUris(network.store, account)
  await finishAll(uris.map((uri) => limit(() => refreshIfStale(network, account, uri))))
}

/** It needs a sign-in, which may have ended; then it is for the outbox to say so. */
async function refreshDiscreet(network: Network, account: string): Promise<void> {
  const { dropSupersededDiscreet, fetchDiscreet } = await import('../session/vault.ts')
  await fetchDiscreet(network, account)
    .then(() => dropSupersededDiscreet(network, account))
    .catch(logged('fetch the discreet answers'))
}

async function topUpIfDue({ store, now }: Network, account: string): Promise<void> {
  // Most people host no series, and so never load the code for one.
  if (!(await recordsOf(store, account, registry.formsOf(SERIES))).some(isLive)) return
  await (await import('../../store/series/top-up.ts')).topUpSeries(store, account, now())
}

async function catchUpAccount(network: Network, account: string): Promise<void> {
  await finishAll([
    refreshProfile(network, account),
    refreshSocialGraph(network, account),
    fetchProofsFor(network, account),
    reconcile(network, account)
      .then(() => topUpIfDue(network, account))
      .finally(() => fillCalendar(network, account)),
    refreshDiscreet(network, account),
  ])
}

/** Fetches whatever the stream may have missed. Each part runs even if another fails; then it throws. */
export async function catchUp(network: Network): Promise<void> {
  const { store } = network
  const account = await store.setting('account')
  await finishAll([
    network.refreshConfig(),
    pullFeed(network),
    account ? catchUpAccount(network, account) : fillCalendar(network, undefined),
  ]).finally(() => prune(store, network.now()))
}
