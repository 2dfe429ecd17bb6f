// The one rule of admission. The device and the Worker both ask here, so that every party says the same.
import { compact } from '../../lib/json.ts'
import { hashOf } from '../../lib/text/hash.ts'
import { can, type HostedEvent } from '../event/permissions.ts'
import type { RsvpStatus } from '../rsvp/rsvp.ts'
import { type Ruling, whenHeard } from './decision.ts'
import { isOpenToAll, type Terms } from './terms.ts'

/** `pending` awaits a confirmation, and `cancelled` is said of a ticket. Only `confirmed` admits. */
export const ADMISSION_STATUSES = [
  'confirmed',
  'pending',
  'waitlisted',
  'full',
  'needsTicket',
  'declined',
  'cancelled',
] as const
export type AdmissionStatus = (typeof ADMISSION_STATUSES)[number]

/** Someone who has answered, other than anonymously, or on whom there is a decision. */
export interface Candidate {
  did: string
  /** Absent if no answer is known. */
  status?: RsvpStatus
  /** They had an answer and have deleted it. One that is merely unknown may be hidden, or yet to be fetched. */
  withdrew?: boolean
  /** When the answer was first seen with this status. Never its `createdAt`, which could be set to jump the queue. */
  seenAt?: number
  /** How many people they ask to bring. */
  friends?: number
  ruling?: Ruling
  /** The last `waiting` decision on them. */
  turn?: Ruling
}

export interface AdmittingEvent extends HostedEvent {
  terms?: Terms
  /** Places that are taken by people who are not among the candidates. */
  placesUnseen?: number
}

export interface Admission {
  standing: AdmissionStatus
  /** Their number on the waitlist, from 1. */
  position?: number
  /** The places that they hold, or else ask for. */
  seats: number
  /** They were confirmed for a place that somebody else had been given first. */
  overbooked?: true
}

export interface GuestList {
  /** By DID: the confirmed, then everyone else who wants a place, each in order of arrival. */
  guests: Map<string, Admission>
  placesTaken: number
  /** Absent if there is no capacity. */
  placesLeft?: number
}

/** Door staff are not shown replies, and go by what was decided. */
export const seatsAsked = (terms: Terms | undefined, { friends, ruling }: Candidate): number =>
  1 + Math.min(friends ?? (ruling?.seats ?? 1) - 1, terms?.friends ?? 0, (terms?.capacity ?? Infinity) - 1)

/** A ticket keeps its place whatever its holder answers, since they have paid for it. */
export const hasLeft = ({ status, withdrew, ruling }: Candidate): boolean =>
  ruling?.basis !== 'ticket' && (status ? status !== 'going' : !!withdrew)

/** The places that someone's confirmation gives them, if there is room for it. */
export function seatsClaimed(candidate: Candidate): number {
  const { ruling, friends = Infinity } = candidate
  return ruling?.outcome === 'confirmed' && !hasLeft(candidate) ? Math.min(ruling.seats ?? 1, 1 + friends) : 0
}

/** A turn that was told before their present answer arrived was for an earlier one. */
export const turnTold = ({ turn, seenAt = 0 }: Candidate): Ruling | undefined =>
  turn && whenHeard(turn) >= seenAt ? turn : undefined

/** Answers seen at the same moment draw lots, differently for each event. */
const inArrivalOrder = (uri: string, candidates: readonly Candidate[]): Candidate[] =>
  candidates.toSorted(
    ({ did: a, seenAt: first = 0 }, { did: b, seenAt: second = 0 }) =>
      first - second || hashOf(uri + a) - hashOf(uri + b) || (a < b ? -1 : 1),
  )

/** Lowering the capacity takes no place away, but two who decided at once cannot both give the last one. */
function seatsHeld({ terms, placesUnseen = 0 }: AdmittingEvent, candidates: readonly Candidate[]) {
  const heard = ({ ruling }: Candidate) => (ruling ? whenHeard(ruling) : 0)
  const claimants = candidates.filter(seatsClaimed).toSorted((a, b) => heard(a) - heard(b) || (a.did < b.did ? -1 : 1))
  const held = new Map<string, number>()
  let taken = placesUnseen
  for (const claimant of claimants) {
    const room = Math.max(claimant.ruling?.limit ?? Infinity, terms?.capacity ?? Infinity) - taken
    const seats = Math.min(seatsClaimed(claimant), room)
    if (seats < 1) continue
    held.set(claimant.did, seats)
    taken += seats
  }
  return held
}

/** Gives each guest who is waiting their turn. A waitlist is strict: nobody passes a party that does not fit yet. */
function turnTaker(terms: Terms | undefined, placesLeft = Infinity) {
  let [room, waiting] = [placesLeft, 0]
  return (seats: number): Omit<Admission, 'seats'> => {
    if (terms?.entry !== 'free') return { standing: terms?.entry === 'ticket' ? 'needsTicket' : 'pending' }
    if (seats > room || waiting)
      return terms.waitlist ? { standing: 'waitlisted', position: ++waiting } : { standing: 'full' }
    room -= seats
    return { standing: 'pending' }
  }
}

/** Where everyone stands. Hosts and door staff need no place, and do not queue for one. */
export function guestListOf(event: AdmittingEvent, candidates: readonly Candidate[]): GuestList {
  const { uri, terms, placesUnseen = 0 } = event
  const held = seatsHeld(event, candidates)
  const inOrder = inArrivalOrder(uri, candidates)
  const isRefused = ({ ruling }: Candidate) => ruling?.outcome === 'declined' || ruling?.outcome === 'cancelled'
  const isAsking = ({ did, status }: Candidate) => status === 'going' && !can(did, 'host', event)

  const guests = new Map<string, Admission>()
  let placesTaken = placesUnseen
  for (const candidate of inOrder) {
    const walksIn = isOpenToAll(terms) && isAsking(candidate) && !isRefused(candidate)
    const seats = walksIn ? seatsAsked(terms, candidate) : held.get(candidate.did)
    if (!seats) continue
    guests.set(candidate.did, { standing: 'confirmed', seats })
    placesTaken += seats
  }

  const placesLeft = terms?.capacity === undefined ? undefined : Math.max(0, terms.capacity - placesTaken)
  const takeTurn = turnTaker(terms, placesLeft)
  for (const candidate of inOrder) {
    const { did, ruling: { outcome } = {} } = candidate
    const overbooked = seatsClaimed(candidate) > 0 || undefined
    if (guests.has(did) || !(isAsking(candidate) || overbooked || outcome === 'cancelled')) continue
    const seats = seatsAsked(terms, candidate)
    const turn = outcome === 'declined' || outcome === 'cancelled' ? { standing: outcome } : takeTurn(seats)
    guests.set(did, compact({ ...turn, seats, overbooked }))
  }
  return compact({ guests, placesTaken, placesLeft })
}

/** One guest's status and position. Undefined if they neither have a place nor want one. */
export const admissionOf = (event: AdmittingEvent, candidates: readonly Candidate[], did: string) =>
  guestListOf(event, candidates).guests.get(did)

/** What a newcomer could have, which is nothing while others wait. */
export function placesOffered({ guests, placesLeft }: GuestList, terms: Terms | undefined): number | undefined {
  if (placesLeft === undefined || terms?.entry !== 'free') return placesLeft
  const waiting = [...guests.values()].filter(({ standing }) => standing === 'pending' || standing === 'waitlisted')
  return Math.max(0, placesLeft - waiting.reduce((total, { seats }) => total + seats, 0))
}

export const having = (guests: readonly { did: string; standing?: AdmissionStatus }[], wanted: AdmissionStatus) =>
  guests.filter(({ standing }) => standing === wanted).map(({ did }) => did)
