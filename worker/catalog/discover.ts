import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { cardOfIndexed } from '../../src/atproto/api/indexed-card.ts'
import { cardFilter, type Filters, wantedDays } from '../../src/domain/discover/filters.ts'
import { type IndexQuestion, indexQuestions } from '../../src/domain/discover/index-questions.ts'
import { HALF_THE_WORLD } from '../../src/lib/geo/sphere.ts'
import type { Database } from './database.ts'
import { filtersAround, searchEvents } from './dated-search.ts'
import { listEvents } from './list.ts'
import { nearbyEvents } from './nearby.ts'
import { eventOf } from './views.ts'

interface Asker {
  now: number
  zone: string
  /** Events that end after this. */
  start: number
  /** For each of the questions that it takes. */
  limit: number
}

/** The events that Discover's filters pass, by the device's own rule. */
export async function discoverEvents(db: Database, wanted: Filters, asker: Asker): Promise<IndexedEvent[]> {
  const { q, near, km, tag } = wanted
  const { now, zone, start, limit } = asker
  const origin = typeof near === 'object' ? near : undefined
  const days = wantedDays(wanted, now, zone)
  const common = days ? filtersAround({ now, start, tag }, days, zone) : { now, start, tag }

  const ask = ({ mode, circle }: IndexQuestion) => {
    const area = circle && { centre: circle, radius: Math.min(circle.radius * 1000, HALF_THE_WORLD) }
    const filters = { ...common, mode }
    if (q.trim()) return searchEvents(db, { text: q, zone, filters: { ...filters, circle: area } }, { limit })
    return area ? nearbyEvents(db, area, filters, { limit }) : listEvents(db, filters, { limit }, eventOf)
  }
  const around = origin && km ? { ...origin, radius: km } : undefined
  const pages = await Promise.all(indexQuestions(wanted.mode, around).map(ask))
  const passes = cardFilter(wanted, { now, zone, origin })
  return pages
    .flatMap(({ items }) => items)
    .filter((event) => {
      const card = cardOfIndexed(event)
      return card && passes(card)
    })
}
