import { distanceBetween, type Point } from '../../lib/geo/sphere.ts'
import { DAY } from '../../lib/time/instants.ts'
import type { EventCard } from '../event/card.ts'
import { isCalledOff } from '../event/event.ts'
import { addressOf } from '../records/uris.ts'

export interface Taste {
  position?: Point
  tags: string[]
}

export interface Candidate {
  id: number
  card: EventCard
  going: number
  interested: number
  hostIsFollowed: boolean
  /** How many of the people followed are going or interested. */
  followedGuests: number
}

/** Why an event is offered. Clients put it into words. */
export type Reason =
  | { kind: 'followedHost' | 'nearby' | 'soon' }
  | { kind: 'followedGuests' | 'popular'; count: number }
  | { kind: 'tag'; tag: string }

export interface Ranked {
  id: number
  reason: Reason
  distanceMeters?: number
}

/** Each further event of one host counts for this much of the one before, so that a series does not fill the list. */
const REPEAT_WEIGHT = 0.7
/** An event that can only be attended in person loses half its score at this many metres. */
const OUT_OF_REACH = 300_000

/** From 1 at nothing to 0, passing a half at `half`. */
const fading = (amount: number, half: number): number => half / (half + amount)
const rising = (amount: number, half: number): number => 1 - fading(amount, half)

function score(candidate: Candidate, { position, tags }: Taste, now: number) {
  const { card, going, interested, hostIsFollowed, followedGuests } = candidate
  const { lat, lon, startsAt } = card
  const distance =
    position && lat !== undefined && lon !== undefined ? distanceBetween(position, { lat, lon }) : undefined
  const tag = tags.find((liked) => card.tags?.includes(liked))
  const signals: [number, Reason][] = [
    [startsAt === undefined ? 0 : fading(Math.max(0, startsAt - now), 7 * DAY), { kind: 'soon' }],
    [distance === undefined ? 0 : 2 * fading(distance, 15_000), { kind: 'nearby' }],
    [2 * rising(going + interested / 2, 10), { kind: 'popular', count: going + interested }],
    [tag ? 2 : 0, { kind: 'tag', tag: tag ?? '' }],
    [hostIsFollowed ? 2.5 : 0, { kind: 'followedHost' }],
    [4 * rising(followedGuests, 0.75), { kind: 'followedGuests', count: followedGuests }],
  ]
  const reach = position && card.mode === undefined ? fading(distance ?? OUT_OF_REACH, OUT_OF_REACH) : 1
  return {
    id: candidate.id,
    host: addressOf(card.uri).repo,
    score: reach * signals.reduce((sum, [weight]) => sum + weight, 0),
    reason: signals.reduce((best, signal) => (signal[0] > best[0] ? signal : best))[1],
    distanceMeters: distance && Math.round(distance),
  }
}

type Scored = ReturnType<typeof score>

const bestFirst = (a: Scored, b: Scored): number => b.score - a.score || a.id - b.id

/** Best first, each with its strongest signal as the reason. Events that are called off are left out. */
export function rank(candidates: Candidate[], audience: Taste, now: number): Ranked[] {
  const scored = candidates
    .filter(({ card }) => !isCalledOff(card.status ?? 'scheduled'))
    .map((candidate) => score(candidate, audience, now))
    .toSorted(bestFirst)
  return [...Map.groupBy(scored, ({ host }) => host).values()]
    .flatMap((events) => events.map((event, i) => ({ ...event, score: event.score * REPEAT_WEIGHT ** i })))
    .toSorted(bestFirst)
    .map(({ id, reason, distanceMeters }) => ({ id, reason, distanceMeters }))
}
