import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { cardOfIndexed } from '../../src/atproto/api/indexed-card.ts'
import { readDateWords } from '../../src/domain/discover/date-words.ts'
import { type Period, periodFilter, rangeAround } from '../../src/domain/discover/period.ts'
import { pointOfCard } from '../../src/domain/event/card.ts'
import { distanceBetween } from '../../src/lib/geo/sphere.ts'
import { readQuery } from '../../src/lib/text/search-words.ts'
import type { Database } from './database.ts'
import { type Filters, rangeOf } from './filters.ts'
import { listEvents } from './list.ts'
import { type SearchKey, searchText } from './search.ts'
import { eventOf, type Page, type PageRequest } from './views.ts'

/** Where the ranks of events that only have the words begin, after those of the events on the days. */
const BY_WORDS = 10

type Found = Page<IndexedEvent, SearchKey>

export interface Search {
  text: string
  /** In which the text's days are reckoned. */
  zone: string
  filters: Filters
}

/** Narrows the filters to little more than the period. */
export function filtersAround(filters: Filters, period: Period, zone: string): Filters {
  const [asked, { start, end }] = [rangeOf(filters), rangeAround(period, zone)]
  return { ...filters, start: Math.max(asked.start, start), end: Math.min(asked.end, end), brief: period.evening }
}

function withDistance(event: IndexedEvent, { circle }: Filters): IndexedEvent {
  const point = circle && pointOfCard(cardOfIndexed(event) ?? {})
  return point ? { ...event, distanceMeters: Math.round(distanceBetween(circle.centre, point)) } : event
}

/** Every event passes an empty text, soonest first. */
async function withAnyText(db: Database, { text, filters }: Search, page: PageRequest<SearchKey>): Promise<Found> {
  if (readQuery(text).words.length) return searchText(db, text, filters, page)
  const { limit, after } = page
  const { items, next } = await listEvents(db, filters, { limit, after: after && [after[1], after[2]] }, eventOf)
  return { items: items.map((event) => withDistance(event, filters)), next: next && [0, ...next] }
}

/** "Sunday roast" finds the roasts on Sunday, and then those that are only called so. */
export async function searchEvents(db: Database, search: Search, page: PageRequest<SearchKey>): Promise<Found> {
  const { text, zone, filters } = search
  const dated = readDateWords(text, filters.now, zone)
  if (!dated) return searchText(db, text, filters, page)
  const isInPeriod = periodFilter(dated.period, zone)
  const isOnTheDays = (event: IndexedEvent) => isInPeriod(cardOfIndexed(event) ?? {})
  const [rank, minute, id] = page.after ?? [0, 0, 0]

  const onTheDays = { ...search, text: dated.rest, filters: filtersAround(filters, dated.period, zone) }
  const first: Found = rank < BY_WORDS ? await withAnyText(db, onTheDays, page) : { items: [] }
  const items = first.items.filter(isOnTheDays)
  const limit = page.limit - items.length
  if (first.next || !limit) return { items, next: first.next ?? [BY_WORDS, 0, 0] }

  const after: SearchKey | undefined = rank < BY_WORDS ? undefined : [rank - BY_WORDS, minute, id]
  const { items: others, next } = await searchText(db, text, filters, { limit, after })
  return {
    items: [...items, ...others.filter((event) => !isOnTheDays(event))],
    next: next && [next[0] + BY_WORDS, next[1], next[2]],
  }
}
