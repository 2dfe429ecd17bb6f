import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { type IndexedEvent, type IndexSearch, pointOfIndexed, searchEvents } from '../../../atproto/api/index-api.ts'
import { cardFilter, distanceTo, isLink, roundedArea } from '../../../domain/discover/filters.ts'
import type { Hit } from '../../../domain/discover/finder.ts'
import { type EventCard, toCard } from '../../../domain/event/card.ts'
import { readEvent } from '../../../domain/event/event.ts'
import { addressOf } from '../../../domain/records/uris.ts'
import { writeInstant } from '../../../lib/time/instants.ts'
import { hasEnded } from '../../../lib/time/schedule.ts'
import { hides } from '../../../store/people/social-graph.ts'
import { network } from '../../../sync/device-network.ts'
import { useSocialGraph } from '../../../widgets/people/index.ts'
import { HitRow } from './HitRow.tsx'
import type { FilterState } from './use-filters.ts'

function cardOf(view: IndexedEvent): EventCard[] {
  const event = readEvent(view.value, view.places)
  return event ? [{ ...toCard(view, event), ...pointOfIndexed(view), going: view.rsvpCounts.going }] : []
}

async function askIndex(search: IndexSearch): Promise<EventCard[]> {
  const [coming, past] = await Promise.all([
    searchEvents(network.index, search),
    searchEvents(network.index, { ...search, start: writeInstant(0), end: writeInstant(Date.now()), limit: 100 }),
  ])
  return [...coming.events, ...past.events.toReversed()].flatMap(cardOf)
}

const identity = ({ uri, name }: EventCard) => `${addressOf(uri).repo} ${name}`

/** What only the index can find: matches in descriptions, and past events. `empty` shows if it finds none either. */
export function IndexMatches({
  state: { filters, viewer },
  shown,
  empty,
}: {
  state: Omit<FilterState, 'change'>
  shown: Hit[]
  empty: ReactNode
}) {
  const { t } = useTranslation()
  const graph = useSocialGraph()
  const q = filters.q.trim()
  const around = viewer.origin && filters.km && roundedArea(viewer.origin, filters.km)
  const search = { q, timezone: viewer.zone, ...around }
  const { data = [] } = useQuery({
    queryKey: ['search', search],
    queryFn: () => askIndex(search),
    enabled: q.length > 1 && !isLink(q) && !filters.series,
  })

  const passes = cardFilter(filters, viewer)
  const listed = new Set(shown.map(({ card }) => identity(card)))
  const cards = data.filter((card) => {
    const host = addressOf(card.uri).repo
    return passes(card) && !hides(graph, host) && (!filters.friends || graph?.follows.has(host))
  })
  const groups = [
    {
      title: t('discover.inDescriptions'),
      cards: cards.filter((card) => !hasEnded(card, viewer.now) && !listed.has(identity(card))),
    },
    { title: t('calendar.past'), cards: cards.filter((card) => hasEnded(card, viewer.now)) },
  ].filter((group) => group.cards.length)
  if (!groups.length) return empty
  return groups.map((group) => (
    <section key={group.title}>
      <h2>{group.title}</h2>
      {/* One date stands for a series. */}
      {[...Map.groupBy(group.cards, identity).values()].map(
        ([card]) =>
          card && <HitRow key={card.uri} hit={{ card, friends: [], distance: distanceTo(card, viewer.origin) }} />,
      )}
    </section>
  ))
}
