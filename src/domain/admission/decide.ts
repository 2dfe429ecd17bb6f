// The decisions that follow from the rule: those made unasked, and those that carry out a host's choice.
import { compact } from '../../lib/json.ts'
import type { Decision } from './decision.ts'
import { type AdmittingEvent, type Candidate, guestListOf, hasLeft, seatsAsked, turnTold } from './guest-list.ts'

export interface Decider {
  by: string
  now: number
}

type Substance = Pick<Decision, 'outcome' | 'basis' | 'seats' | 'limit' | 'override'>

/** It comes after the guest's present ruling, even if that was made by a clock that runs ahead. */
export function decisionOn(event: string, guest: Candidate, { by, now }: Decider, substance: Substance): Decision {
  const at = Math.max(now, (guest.ruling?.at ?? 0) + 1)
  return compact({
    event,
    guest: guest.did,
    by,
    at,
    ...substance,
    seats: substance.seats === 1 ? undefined : substance.seats,
  })
}

/** Ends the confirmations that hold no place, so that none comes back to life when its guest or a place does. */
export function releasesDue(event: AdmittingEvent, candidates: readonly Candidate[], decider: Decider): Decision[] {
  const { guests } = guestListOf(event, candidates)
  return candidates
    .filter((guest) => guest.ruling?.outcome === 'confirmed' && (hasLeft(guest) || guests.get(guest.did)?.overbooked))
    .map((guest) => decisionOn(event.uri, guest, decider, { outcome: 'released', basis: 'queue' }))
}

/**
 * What the server or a host's app decides unasked. It frees the places that were given up. On a free event with a
 * capacity it also confirms in order of arrival, and lets the confirmed bring more friends while nobody is waiting.
 * With no capacity it writes down who is in, for door staff and for the day that a capacity is set.
 */
export function decisionsDue(event: AdmittingEvent, candidates: readonly Candidate[], decider: Decider): Decision[] {
  const { uri, terms } = event
  const { guests, placesTaken, placesLeft } = guestListOf(event, candidates)
  const limit = terms?.capacity === undefined ? undefined : Math.max(terms.capacity, placesTaken)
  const byDid = new Map(candidates.map((guest) => [guest.did, guest]))
  const due = new Map(releasesDue(event, candidates, decider).map((decision) => [decision.guest, decision]))
  const give = (guest: Candidate, seats: number) =>
    due.set(guest.did, decisionOn(uri, guest, decider, { outcome: 'confirmed', basis: 'queue', seats, limit }))

  const isAutomatic = terms?.entry === 'free' && placesLeft !== undefined
  let room = placesLeft ?? 0
  for (const [did, { standing, seats }] of isAutomatic ? guests : []) {
    const guest = byDid.get(did)
    if (standing === 'waitlisted') room = 0
    if (standing !== 'pending' || !guest) continue
    give(guest, seats)
    room -= seats
  }
  for (const [did, { standing, seats }] of guests) {
    const guest = byDid.get(did)
    if (standing !== 'confirmed' || !guest) continue
    const given = guest.ruling?.outcome === 'confirmed' ? (guest.ruling.seats ?? 1) : 0
    const more = isAutomatic ? Math.max(0, Math.min(room, seatsAsked(terms, guest) - seats)) : 0
    room -= more
    // Places that a guest gives back are written off, or asking for them again would pass the queue.
    if (more || seats !== given) give(guest, seats + more)
  }
  return [...due.values()]
}

/** Tells a sealed event's guests their turn, where declines, friends or a co-host keep them from working it out. */
export function turnsDue(event: AdmittingEvent, candidates: readonly Candidate[], { by, now }: Decider): Decision[] {
  const isPlain = candidates.every(({ friends, ruling, turn }) => !friends && !turn && ruling?.outcome !== 'declined')
  if (isPlain && !event.hosts?.length) return []
  const { guests } = guestListOf(event, candidates)
  return candidates.flatMap((guest): Decision[] => {
    const [{ standing, position } = {}, told] = [guests.get(guest.did), turnTold(guest)]
    if ((standing !== 'waitlisted' && standing !== 'full') || (told && told.position === position)) return []
    const at = Math.max(now, (guest.turn?.at ?? 0) + 1)
    return [compact({ event: event.uri, guest: guest.did, outcome: 'waiting', basis: 'turn', by, at, position })]
  })
}

/** Why a host should be asked before confirming some guests. */
export interface Objections {
  /** How many places past the capacity it would take. */
  excess: number
  /** How many of them have a cancelled ticket. */
  cancelled: number
}

export function objectionsTo(event: AdmittingEvent, candidates: readonly Candidate[], dids: string[]): Objections {
  const { guests, placesLeft = Infinity } = guestListOf(event, candidates)
  const chosen = new Set(dids)
  let [seats, cancelled] = [0, 0]
  for (const guest of candidates.filter(({ did }) => chosen.has(did))) {
    const { standing, seats: held = 0 } = guests.get(guest.did) ?? {}
    seats += Math.max(0, seatsAsked(event.terms, guest) - (standing === 'confirmed' ? held : 0))
    if (standing === 'cancelled') cancelled++
  }
  return { excess: Math.max(0, seats - placesLeft), cancelled }
}

/** A host's confirmations. Without `override`, any that turn out not to fit give no place. */
export function confirmationsOf(
  event: AdmittingEvent,
  candidates: readonly Candidate[],
  dids: string[],
  { override, ...decider }: Decider & { override?: true },
): Decision[] {
  const { uri, terms } = event
  const chosen = new Set(dids)
  const limit = override ? undefined : terms?.capacity
  const confirm = (guest: Candidate) =>
    decisionOn(uri, guest, decider, { outcome: 'confirmed', seats: seatsAsked(terms, guest), limit, override })
  return [
    ...releasesDue(event, candidates, decider).filter(({ guest }) => !chosen.has(guest)),
    ...candidates.filter(({ did }) => chosen.has(did)).map(confirm),
  ]
}
