import { distanceBetween, type Point } from '../../lib/geo/sphere.ts'
import { isDay } from '../../lib/time/days.ts'
import type { Span } from '../../lib/time/layout.ts'
import { dayIn } from '../../lib/time/zones.ts'
import { type EventCard, pointOfCard } from '../event/card.ts'
import { eventPathOfLink } from '../records/read-links.ts'
import { periodFilter, weekendFrom } from './period.ts'

export const DISTANCES_KM = [2, 10, 25, 100, 500]

/** What Discover shows. Each is a URL parameter of the same name. */
export interface Filters {
  q: string
  when?: 'today' | 'weekend'
  /** A range of days, where `when` is absent. */
  from?: string
  to?: string
  /** `me` keeps the device's position out of the URL. */
  near?: 'me' | Point
  /** The name of the `near` point. */
  place?: string
  /** Events that can be joined online pass it, unless `mode` is in person. */
  km?: number
  /** Hybrid events count as both. */
  mode?: 'inperson' | 'virtual'
  tag?: string
  /** Only events that someone I follow hosts or is going to. */
  friends?: true
  /** Every date of one series. */
  series?: string
}

function readNear(text: string | null): Filters['near'] {
  if (text === 'me') return text
  const [lat = Number.NaN, lon = Number.NaN] = text?.match(/-?\d+(\.\d+)?/g)?.map(Number) ?? []
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : undefined
}

/** A parameter that makes no sense is left out, as a stale link should still open. */
export function readFilters(params: URLSearchParams): Filters {
  const text = (name: string) => params.get(name) || undefined
  const day = (name: string) => [text(name)].find(isDay)
  const km = Number(params.get('km'))
  return {
    q: params.get('q') ?? '',
    when: (['today', 'weekend'] as const).find((known) => known === text('when')),
    from: day('from'),
    to: day('to'),
    near: readNear(params.get('near')),
    place: text('place'),
    km: km > 0 && km < Infinity ? km : undefined,
    mode: (['inperson', 'virtual'] as const).find((known) => known === text('mode')),
    tag: text('tag')?.toLowerCase(),
    friends: params.has('friends') || undefined,
    series: text('series'),
  }
}

/** An invitation link carries its event's key, so a pasted link goes neither into the URL nor to the index. */
export const isLink = (q: string): boolean => q.includes('#key=') || !!eventPathOfLink(q)

export function writeFilters({ q, near, friends, ...rest }: Filters): URLSearchParams {
  const values = {
    q: isLink(q) ? '' : q,
    ...rest,
    near: typeof near === 'object' ? `${near.lat},${near.lon}` : near,
    friends: friends && 1,
  }
  return new URLSearchParams(
    Object.entries(values).flatMap(([name, value]): [string, string][] => (value ? [[name, String(value)]] : [])),
  )
}

export function wantedDays({ when, from, to }: Filters, now: number, zone: string): Span | undefined {
  const today = dayIn(now, zone)
  if (when === 'today') return { first: today, last: today }
  if (when === 'weekend') return weekendFrom(today)
  if (from && to && to < from) return { first: to, last: from }
  return from || to ? { first: from ?? today, last: to ?? '2999-12-31' } : undefined
}

export interface Viewer {
  now: number
  zone: string
  /** The point that `near` stands for. */
  origin?: Point
}

export function distanceTo(card: EventCard, origin: Point | undefined): number | undefined {
  const point = pointOfCard(card)
  return point && origin && distanceBetween(origin, point)
}

/** Tests the distance alone. It means nothing to someone who asks for online events. */
export const rangeFilter =
  ({ km, mode }: Filters, { origin }: Viewer) =>
  (card: EventCard): boolean =>
    !km || !origin || mode === 'virtual' || (distanceTo(card, origin) ?? Infinity) <= km * 1000

/** Tests the filters that a card alone can answer: days, distance, mode and tag. What is online is never too far. */
export function cardFilter(filters: Filters, viewer: Viewer): (card: EventCard) => boolean {
  const { mode, tag } = filters
  const { now, zone } = viewer
  const isInRange = rangeFilter(filters, viewer)
  const days = wantedDays(filters, now, zone)
  const isOnDays = days && periodFilter(days, zone)
  return (card) =>
    (!mode || card.mode === 'hybrid' || (card.mode ?? 'inperson') === mode) &&
    (!tag || !!card.tags?.includes(tag)) &&
    ((!!card.mode && mode !== 'inperson') || isInRange(card)) &&
    (!isOnDays || isOnDays(card))
}

/** To about 11 km. This is all that the index and the place search learn of where someone is. */
export const roundedPosition = ({ lat, lon }: Point): Point => ({
  lat: Math.round(lat * 10) / 10,
  lon: Math.round(lon * 10) / 10,
})

/** Rounding moves a position by up to this much. */
const ROUNDING_KM = 8

/** A circle for the index that holds the real one, without giving away its centre. */
export const roundedArea = (origin: Point, km: number) => ({
  ...roundedPosition(origin),
  radius: Math.ceil(km) + ROUNDING_KM,
})
