import type { Holdings } from '../../domain/discover/finder.ts'
import type { EventCard } from '../../domain/event/card.ts'
import { restrictionOn } from '../../domain/moderation/restrictions.ts'
import { canonicalEventUri, repoOf } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import { involvedEventUris } from '../event/calendar.ts'
import { storedEventsOf } from '../event/host-views.ts'
import { goingAmong } from '../people/going-among.ts'
import { socialGraphOf, hides } from '../people/social-graph.ts'
import { withIndexFacts } from './card-changes.ts'
import { allCards, incompleteFrom, type PackReader } from './cards.ts'

/** Every listed event: the cards, with the account's own events as it has them, unsent changes and all. */
export async function listedEvents(store: Store, account = '', readPacks?: PackReader): Promise<EventCard[]> {
  const all = await allCards(store, readPacks)
  const own = await storedEventsOf(store, account, account)
  if (!own.length) return all
  const cards = new Map(all.map((card) => [canonicalEventUri(card.uri), card]))
  for (const { uri, event, card, removed } of own) {
    if (event.listed && !event.sealed && !removed) cards.set(uri, withIndexFacts(card, cards.get(uri)))
    else cards.delete(uri)
  }
  return [...cards.values()]
}

/** All that Discover searches, for the current account. Not one transaction: a long read would hold up an RSVP. */
export async function holdingsOf(store: Store, readPacks: PackReader): Promise<Holdings> {
  const account = await store.setting('account')
  const graph = await socialGraphOf(store, account)
  const [restrictions, now] = [await store.setting('restrictions'), Date.now()]
  const cards = (await listedEvents(store, account, readPacks)).filter(
    ({ uri }) => !hides(graph, repoOf(uri)) && !restrictionOn(restrictions, uri, { viewer: account, now }).isHidden,
  )
  const hosts = await store.people.bulkGet([...new Set(cards.map(({ uri }) => repoOf(uri)))])
  const inCalendar = new Set(await involvedEventUris(store, account))
  return {
    cards,
    incompleteFrom: incompleteFrom(await readPacks()),
    hostNames: new Map(
      hosts.flatMap((host) => (host ? [[host.did, [host.displayName, host.handle].join(' ')] as const] : [])),
    ),
    follows: graph.follows,
    friendsGoing: await goingAmong(store, graph.follows),
    inCalendar,
    likedTags: [
      ...new Set(cards.filter(({ uri }) => inCalendar.has(canonicalEventUri(uri))).flatMap(({ tags }) => tags ?? [])),
    ],
  }
}
