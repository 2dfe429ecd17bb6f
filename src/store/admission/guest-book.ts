import { type Admission, type AdmittingEvent, guestListOf } from '../../domain/admission/guest-list.ts'
import { readTerms } from '../../domain/admission/terms.ts'
import { can } from '../../domain/event/permissions.ts'
import type { EventFacts } from '../event/event-facts.ts'
import { asCandidate, type GuestLine } from '../guests/guest-line.ts'
import { type GuestTally, unknownAliases } from '../guests/guest-tally.ts'
import { countUnseen } from '../rsvp/discreet.ts'

export type ListedGuest = GuestLine & Admission

/** Who has asked to come to an event, and where each of them stands. */
export interface GuestBook {
  event: AdmittingEvent
  /** Everyone who has answered or been decided on. */
  candidates: GuestLine[]
  /** Those who have a place or want one, in the order of the list. */
  guests: ListedGuest[]
  placesLeft?: number
}

/** The event as the rule of admission takes it. Only hosts are shown every guest who has a place. */
export function admittingEvent(facts: EventFacts, tally: GuestTally): AdmittingEvent {
  const { uri, hosts, record, viewer, list, allRows, rows } = facts
  const atWorker = can(viewer, 'manageGuests', facts) ? 0 : countUnseen(list, allRows, rows).confirmed
  return { uri, hosts, terms: readTerms(record), placesUnseen: atWorker + unknownAliases(facts, tally) }
}

export function guestBookFrom(event: AdmittingEvent, lines: GuestLine[]): GuestBook {
  const candidates = lines.map(asCandidate)
  const byDid = new Map(candidates.map((line) => [line.did, line]))
  const { guests, placesLeft } = guestListOf(event, candidates)
  const listed = [...guests].map(([did, admission]) => ({ ...byDid.get(did), did, ...admission }))
  return { event, candidates, guests: listed, placesLeft }
}
