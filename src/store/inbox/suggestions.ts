import type { EventCard } from '../../domain/event/card.ts'
import { followedProspects, type Prospect, reviewSuggestions } from '../../domain/notices/suggestions.ts'
import { canonicalEventUri, repoOf } from '../../domain/records/uris.ts'
import { compact, sameJson } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { HOUR, readInstant } from '../../lib/time/instants.ts'
import { bySoonest, hasEnded } from '../../lib/time/schedule.ts'
import { currentAccount } from '../account/access.ts'
import { eventsIn, followedCollections, lapsedIn } from '../collection/collections.ts'
import { allCards } from '../discover/cards.ts'
import type { PackReader } from '../discover/pack-cache.ts'
import { Store } from '../engine/database.ts'
import { eventsToKeepUp } from '../event/views.ts'
import { unansweredInvitations } from '../invitation/open-invitations.ts'
import { hides, socialGraphOf } from '../people/social-graph.ts'
import { fileNotices } from './inbox.ts'

const MAX_SHOWN = 12

async function followedEvents(store: Store, account: string, readPacks: PackReader | undefined, now: number) {
  const [graph, groups] = await Promise.all([socialGraphOf(store, account), followedCollections(store, account)])
  const isWanted = (card: EventCard) =>
    !card.parent && !hasEnded(card, now) && !hides(graph, repoOf(card.uri)) && repoOf(card.uri) !== account
  const prospects: Prospect[] = []
  const whole: string[] = []
  for (const group of groups) {
    const events = await eventsIn(store, group, account)
    prospects.push(
      ...followedProspects(events.map(({ card }) => card).filter(isWanted), { uri: group.uri, name: group.name }),
    )
    // One that is still being fetched would pass its old events off as new.
    if (events.length + (await lapsedIn(store, group.eventUris, account)).length >= group.eventUris.length)
      whole.push(group.uri)
  }
  const cards = graph.follows.size ? await allCards(store, await readPacks?.()) : []
  const ofHosts = cards.filter((card) => graph.follows.has(repoOf(card.uri)) && isWanted(card)).toSorted(bySoonest)
  const byKey = new Map([...followedProspects(ofHosts), ...prospects].map((prospect) => [prospect.key, prospect]))
  return { prospects: [...byKey.values()].toSorted((a, b) => bySoonest(a.card, b.card)), groups: whole }
}

async function invitedEvents(store: Store, account: string, now: number): Promise<Prospect[]> {
  return (await unansweredInvitations(store, account, now)).flatMap(({ shown, isTrusted, inviter: who, createdAt }) =>
    shown && isTrusted
      ? {
          key: wideHashOf(shown.uri),
          at: readInstant(createdAt) ?? now,
          card: shown.card,
          reason: 'invited',
          who,
          dates: 1,
        }
      : [],
  )
}

/** Files the invitations and followed events that are news, and stores those that the calendar is to show. */
export async function updateSuggestions(
  store: Store,
  account: string,
  now: number,
  readPacks?: PackReader,
): Promise<void> {
  const [invited, followed, involved, feed] = await Promise.all([
    invitedEvents(store, account, now),
    followedEvents(store, account, readPacks, now),
    eventsToKeepUp(store, account, now),
    store.setting('feed'),
  ])
  const taken = new Set([...involved, ...invited.map(({ card }) => canonicalEventUri(card.uri))])
  const others = followed.prospects.filter(({ card }) => !taken.has(canonicalEventUri(card.uri)))
  const items = [...invited, ...others.slice(0, MAX_SHOWN)].map(({ card, reason, who, group, dates }) =>
    compact({ card, reason, who, group, dates }),
  )

  await store.write(['accounts', 'watchlists', 'notices', 'settings'], async () => {
    const known = await store.watchlists.get(account)
    if (!known) return
    // By the hour, so that the row is not written again at every catch-up.
    const caughtUpAt = Math.floor((feed?.syncedAt ?? 0) / HOUR) * HOUR
    const prospects = [...invited, ...followed.prospects]
    const { memory, notices } = reviewSuggestions(known.suggested, prospects, {
      since: known.since,
      caughtUpAt,
      groups: followed.groups,
    })
    if (!sameJson(memory, known.suggested)) await store.watchlists.put({ ...known, suggested: memory })
    await fileNotices(
      store,
      account,
      notices.filter(({ kind, subject }) => kind === 'invited' || !taken.has(subject)),
      now,
    )
    const suggestions = items.length ? { account, items } : undefined
    if ((await currentAccount(store)) === account && !sameJson(suggestions, await store.setting('suggestions')))
      await store.setSetting('suggestions', suggestions)
  })
}
