// An event's queue as anyone may know it: as it would be if nobody had been declined and no ticket cancelled.
import { decisionsDue } from '../../src/domain/admission/decide.ts'
import { type Ruling, rulingOf, whenHeard } from '../../src/domain/admission/decision.ts'
import {
  type Admission,
  type AdmittingEvent,
  admissionOf,
  guestListOf,
  seatsAsked,
} from '../../src/domain/admission/guest-list.ts'
import type { KnownCandidate } from './candidates.ts'
import type { WorkedList } from './guest-lists.ts'

export interface Place {
  standing: 'confirmed' | 'pending' | 'waitlisted' | 'full'
  position?: number
}

/** Host-only guests take their turns in it, and are not named. */
export interface PublicQueue {
  event: AdmittingEvent
  placesLeft?: number
  placesTaken: number
  places: Map<string, Place>
  /** For each public guest who is waiting: the places that are promised and the waitlist's length, up to them. */
  turns: { seenAt: number; promised: number; position: number }[]
}

const isRefusal = (ruling?: Ruling): boolean => ruling?.outcome === 'declined' || ruling?.outcome === 'cancelled'

const placeOf = ({ standing, position }: Admission): Place => ({
  standing: standing === 'confirmed' || standing === 'waitlisted' || standing === 'full' ? standing : 'pending',
  position,
})

/** A refused guest whom later ones have passed would have been confirmed just before them. */
function withoutRefusals({ event: { uri, terms }, candidates }: WorkedList): KnownCandidate[] {
  let passedAt = Infinity
  const latestFirst = candidates.toSorted((a, b) => (b.seenAt ?? 0) - (a.seenAt ?? 0))
  return latestFirst.map((guest) => {
    let ruling = isRefusal(guest.ruling) ? rulingOf(guest.decisions.filter((each) => !isRefusal(each))) : guest.ruling
    if (ruling?.outcome === 'confirmed') {
      if (ruling.basis === 'queue') passedAt = Math.min(passedAt, whenHeard(ruling))
    } else if (isRefusal(guest.ruling) && guest.status === 'going' && terms?.entry === 'free' && passedAt < Infinity) {
      const seats = seatsAsked(terms, guest)
      ruling = { outcome: 'confirmed', by: uri, at: 0, heardAt: --passedAt, seats, limit: terms.capacity }
    }
    return { ...guest, ruling }
  })
}

/** Where the server gives places, a guest who stayed pending would stand out. */
function withPlacesGiven(event: AdmittingEvent, candidates: KnownCandidate[]): KnownCandidate[] {
  const due = decisionsDue(event, candidates, { by: event.uri, now: Date.now() })
  const byGuest = new Map(due.map((decision) => [decision.guest, decision]))
  return candidates.map((guest) => ({ ...guest, ruling: byGuest.get(guest.did) ?? guest.ruling }))
}

export function publicQueueOf(list: WorkedList, isAutomatic: boolean): PublicQueue {
  const { event } = list
  const hasRefusals = list.candidates.some(({ ruling }) => isRefusal(ruling))
  const unrefused = hasRefusals ? withoutRefusals(list) : list.candidates
  const candidates = hasRefusals && isAutomatic ? withPlacesGiven(event, unrefused) : unrefused
  const { guests, placesLeft, placesTaken } = hasRefusals ? guestListOf(event, candidates) : list
  const arrivals = new Map(
    candidates.filter(({ isPublic, status }) => isPublic && status === 'going').map(({ did, seenAt }) => [did, seenAt]),
  )
  const queue: PublicQueue = { event, placesLeft, placesTaken, places: new Map(), turns: [] }
  let promised = 0
  for (const [did, admission] of guests) {
    const { standing, seats, position = 0 } = admission
    const seenAt = arrivals.get(did)
    if (standing === 'pending') promised += seats
    if (seenAt === undefined) continue
    queue.places.set(did, placeOf(admission))
    if (standing !== 'confirmed') queue.turns.push({ seenAt, promised, position })
  }
  return queue
}

/** Straight after the last public guest before that time. Anything closer would tell anyone when host-only answers came. */
export function placeAt({ event, placesTaken, turns }: PublicQueue, instant: number): Place | undefined {
  const { promised = 0, position = 0 } = turns.findLast(({ seenAt }) => seenAt < instant) ?? {}
  if (position) return { standing: 'waitlisted', position: position + 1 }
  const admission = admissionOf({ ...event, placesUnseen: placesTaken + promised }, [{ did: '', status: 'going' }], '')
  return admission && placeOf(admission)
}
