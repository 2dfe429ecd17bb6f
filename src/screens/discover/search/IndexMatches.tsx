import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useEffect } from 'react'
import { useTranslation } from 'react-i18next'
import { type IndexSearch, searchEvents } from '../../../atproto/api/index-api.ts'
import { cardOfIndexed } from '../../../atproto/api/indexed-card.ts'
import { readDateWords } from '../../../domain/discover/date-words.ts'
import { isLink, roundedArea } from '../../../domain/discover/filters.ts'
import { indexQuestions } from '../../../domain/discover/index-questions.ts'
import type { EventCard } from '../../../domain/event/card.ts'
import { repoOf } from '../../../domain/records/uris.ts'
import { SECOND, writeInstant } from '../../../lib/time/instants.ts'
import { hasEnded } from '../../../lib/time/schedule.ts'
import { useStored } from '../../../services/stored/index.ts'
import { withdrawnAmong } from '../../../store/discover/withdrawn.ts'
import { hides } from '../../../store/people/social-graph.ts'
import { network } from '../../../sync/device-network.ts'
import { useSocialGraph } from '../../../widgets/people/index.ts'
import { HitRow } from './HitRow.tsx'
import { type searcher, useSearcher } from './searcher.ts'
import type { Asked } from './use-camera.ts'

/** How long the index is given to catch up with an edit that the device has seen. */
const CATCHING_UP = 10 * SECOND
/** The device does not follow strangers' past events, so it asks again while some are on show. */
const PAST_IS_FRESH = 60 * SECOND

async function askIndex(searches: IndexSearch[]): Promise<EventCard[]> {
  const past = { start: writeInstant(0), end: writeInstant(Date.now()), limit: 100 }
  const pages = await Promise.all(
    searches.flatMap((search) => [search, { ...search, ...past }]).map((search) => searchEvents(network.index, search)),
  )
  return pages.flatMap(({ events }) => events).flatMap((event) => cardOfIndexed(event) ?? [])
}

/** None where the device has the whole answer, as it has for a day alone. */
function searchesFor({ filters, viewer: { now, zone, origin } }: Asked): IndexSearch[] {
  const q = filters.q.trim()
  if (q.length < 2 || isLink(q) || filters.series || readDateWords(q, now, zone)?.rest === '') return []
  const around = origin && filters.km ? roundedArea(origin, filters.km) : undefined
  return indexQuestions(filters.mode, around).map(({ mode, circle }) => ({ q, timezone: zone, mode, ...circle }))
}

const sift = async (api: ReturnType<typeof searcher>, { found, filters, viewer }: Asked & { found: EventCard[] }) => ({
  filters,
  ...(await api.sift(found, filters, viewer)),
})

/** What only the index can find: matches in descriptions, and past events. `empty` shows if it finds none either. */
export function IndexMatches({ empty, ...asked }: Asked & { empty: ReactNode }) {
  const { t } = useTranslation()
  const graph = useSocialGraph()
  const searches = searchesFor(asked)
  const { data, refetch } = useQuery({
    queryKey: ['search', searches],
    queryFn: () => askIndex(searches),
    enabled: searches.length > 0,
    refetchInterval: ({ state }) => state.data?.some((card) => hasEnded(card, Date.now())) && PAST_IS_FRESH,
  })
  const found = data?.filter(({ uri }) => !hides(graph, repoOf(uri)))
  const answer = useSearcher('sifted', found && { found, ...asked }, sift)
  const sifted = found && answer?.filters.q === asked.filters.q ? answer : undefined

  const isOutdated = sifted?.isOutdated
  useEffect(() => {
    const timer = isOutdated ? setInterval(() => void refetch(), CATCHING_UP) : undefined
    return () => clearInterval(timer)
  }, [isOutdated, refetch])

  const past = sifted?.past ?? []
  const withdrawn = useStored(
    withdrawnAmong,
    past.map(({ card }) => card.uri),
  )
  const groups = [
    { title: t('discover.inDescriptions'), hits: sifted?.described ?? [] },
    { title: t('calendar.past'), hits: past.filter(({ card }) => !withdrawn?.includes(card.uri)) },
  ].filter(({ hits }) => hits.length)
  if (!groups.length) return empty
  return groups.map(({ title, hits }) => (
    <section key={title}>
      <h2>{title}</h2>
      {hits.map((hit) => (
        <HitRow key={hit.card.uri} hit={hit} />
      ))}
    </section>
  ))
}
