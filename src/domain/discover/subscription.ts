import { readDateWords } from './date-words.ts'
import { type Filters, isLink, roundedArea, type Viewer, writeFilters } from './filters.ts'

/** A place with no distance only moves the map, but a calendar needs an edge. */
const NEARBY_KM = 25

/** A way in which a feed differs from the search on the screen. */
export type Difference = 'text' | 'rolling' | 'friends' | 'series'

export interface Subscription {
  /** Discover's own parameters, and the zone of its days. */
  query: URLSearchParams
  /** How far the feed reaches from a rounded position, if it has one. */
  km?: number
  differences: Difference[]
}

/** The feed that comes closest to a search. There is none if the index could apply no part of it. */
export function subscriptionTo(filters: Filters, { now, zone, origin }: Viewer): Subscription | undefined {
  const { when, from, to, mode, tag, friends, series } = filters
  const q = isLink(filters.q) ? '' : filters.q.trim()
  const area = origin && mode !== 'virtual' ? roundedArea(origin, filters.km ?? NEARBY_KM) : undefined
  const near = area && { lat: area.lat, lon: area.lon }
  const query = writeFilters({ q, when, from, to, near, km: area?.radius, mode, tag })
  if (!query.size) return undefined
  const dated = readDateWords(q, now, zone)
  if (dated ?? when ?? from ?? to) query.set('timezone', zone)
  const applies = { text: dated?.rest ?? q, rolling: when ?? dated, friends, series }
  const differences = (['text', 'rolling', 'friends', 'series'] as const).filter((name) => applies[name])
  return { query, km: area?.radius, differences }
}
