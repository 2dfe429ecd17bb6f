import { distanceBetween, type Point } from '../../lib/geo/sphere.ts'
import { DAY } from '../../lib/time/instants.ts'
import type { EventCard } from '../event/card.ts'
import { isCalledOff } from '../event/event.ts'
import { repoOf } from '../records/uris.ts'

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

const distanceOf = ({ lat, lon }: EventCard, position: Point | undefined) =>
  position && lat !== undefined && lon !== undefined ? distanceBetween(position, { lat, lon }) : undefined

const likedTagOf = (card: EventCard, tags: string[]) => tags.find((liked) => card.tags?.includes(liked))

/** What speaks for an event, in the order of `reasonsFor`. */
function weightsOf(candidate: Candidate, tags: string[], distance: number | undefined, now: number): number[] {
  const { card, going, interested, hostIsFollowed, followedGuests } = candidate
  return [
    card.startsAt === undefined ? 0 : fading(Math.max(0, card.startsAt - now), 7 * DAY),
    distance === undefined ? 0 : 2 * fading(distance, 15_000),
    2 * rising(going + interested / 2, 10),
    likedTagOf(card, tags) ? 2 : 0,
    hostIsFollowed ? 2.5 : 0,
    4 * rising(followedGuests, 0.75),
  ]
}

const reasonsFor = ({ card, going, interested, followedGuests }: Candidate, tags: string[]): Reason[] => [
  { kind: 'soon' },
  { kind: 'nearby' },
  { kind: 'popular', count: going + interested },
  { kind: 'tag', tag: likedTagOf(card, tags) ?? '' },
  { kind: 'followedHost' },
  { kind: 'followedGuests', count: followedGuests },
]

function score(candidate: Candidate, { position, tags }: Taste, now: number) {
  const distance = distanceOf(candidate.card, position)
  const weights = weightsOf(candidate, tags, distance, now)
  const reach = position && candidate.card.mode === undefined ? fading(distance ?? OUT_OF_REACH, OUT_OF_REACH) : 1
  return { candidate, distance, weights, score: reach * weights.reduce((sum, weight) => sum + weight, 0) }
}

type Scored = ReturnType<typeof score>

const bestFirst = (a: Scored, b: Scored): number => b.score - a.score || a.candidate.id - b.candidate.id

/** The best first, each with its strongest signal as the reason. Events that are called off are left out. */
export function rank(candidates: Candidate[], audience: Taste, now: number, limit = Infinity): Ranked[] {
  const scored = candidates
    .filter(({ card }) => !isCalledOff(card.status ?? 'scheduled'))
    .map((candidate) => score(candidate, audience, now))
  return [...Map.groupBy(scored, ({ candidate }) => repoOf(candidate.card.uri)).values()]
    .flatMap((events) =>
      events
        .toSorted(bestFirst)
        .slice(0, limit)
        .map((event, i) => ({ ...event, score: event.score * REPEAT_WEIGHT ** i })),
    )
    .toSorted(bestFirst)
    .slice(0, limit)
    .map(({ candidate, distance, weights }) => ({
      id: candidate.id,
      reason: reasonsFor(candidate, audience.tags)[weights.indexOf(Math.max(...weights))] ?? { kind: 'soon' },
      distanceMeters: distance && Math.round(distance),
    }))
}
