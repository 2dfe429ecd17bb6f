import type { Holdings } from '../../domain/discover/finder.ts'
import type { EventCard } from '../../domain/event/card.ts'
import { restrictionOn } from '../../domain/moderation/restrictions.ts'
import { canonicalEventUri, repoOf } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import type { CardPack } from '../engine/rows.ts'
import { involvedEventUris } from '../event/calendar.ts'
import { storedEventsOf } from '../event/host-views.ts'
import { goingAmong } from '../people/going-among.ts'
import { socialGraphOf, hides } from '../people/social-graph.ts'
import { withIndexFacts } from './card-changes.ts'
import { allCards, incompleteFrom } from './cards.ts'
import type { PackReader } from './pack-cache.ts'

/** Every listed event: the cards, with the account's own events as it has them, unsent changes and all. */
export async function listedEvents(store: Store, account = '', packs?: CardPack[]): Promise<EventCard[]> {
  const all = await allCards(store, packs)
  const own = await storedEventsOf(store, account, account)
  if (!own.length) return all
  const cards = new Map(all.map((card) => [canonicalEventUri(card.uri), card]))
  for (const { uri, event, card, removed } of own) {
    if (event.listed && !event.sealed && !removed) cards.set(uri, withIndexFacts(card, cards.get(uri)))
    else cards.delete(uri)
  }
  return [...cards.values()]
}

async function seenByAccount(store: Store, packs: CardPack[]) {
  const account = await store.setting('account')
  const graph = await socialGraphOf(store, account)
  const [restrictions, now] = [await store.setting('restrictions'), Date.now()]
  const [listed, involved, friendsGoing] = await Promise.all([
    listedEvents(store, account, packs),
    involvedEventUris(store, account),
    goingAmong(store, graph.follows),
  ])
  const isShown = ({ uri }: EventCard) =>
    !hides(graph, repoOf(uri)) && !restrictionOn(restrictions, uri, { viewer: account, now }).isHidden
  return { cards: listed.filter(isShown), follows: graph.follows, friendsGoing, inCalendar: new Set(involved) }
}

/**
 * All that Discover searches, for the current account. The two long reads stand apart, and hold one table each.
 * Each transaction ends before the next begins: Safari never releases those of a worker that is ended inside two.
 */
export async function holdingsOf(store: Store, readPacks: PackReader): Promise<Holdings> {
  const packs = await store.transaction('r', 'cardPacks', readPacks)
  const seen = await store.read(['settings', 'graphs', 'mutes', 'saved', 'records', 'outbox'], () =>
    seenByAccount(store, packs),
  )
  const { cards, inCalendar } = seen
  const dids = [...new Set(cards.map(({ uri }) => repoOf(uri)))]
  const hosts = await store.read(['people'], () => store.people.bulkGet(dids))
  return {
    ...seen,
    incompleteFrom: incompleteFrom(packs),
    hostNames: new Map(
      hosts.flatMap((host) => (host ? [[host.did, [host.displayName, host.handle].join(' ')] as const] : [])),
    ),
    likedTags: [
      ...new Set(cards.filter(({ uri }) => inCalendar.has(canonicalEventUri(uri))).flatMap(({ tags }) => tags ?? [])),
    ],
  }
}
