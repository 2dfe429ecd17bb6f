import { type Admission, type GuestList, planGuestList, readAdmission } from '../../domain/admission/admission.ts'
import { declinesIn } from '../../domain/admission/declines.ts'
import { can } from '../../domain/event/permissions.ts'
import type { JsonObject } from '../../lib/json.ts'
import type { EventFacts } from '../event/event-facts.ts'
import type { GuestLine } from '../guests/guest-line.ts'
import { type GuestTally, unknownAliases } from '../guests/guest-tally.ts'
import { countUnseen } from '../rsvp/discreet.ts'

/** Who has asked to come to an event, and whom its host has confirmed. */
export interface GuestBook extends GuestList {
  admission?: Admission
  /** Everyone who has answered or has a place, by DID. */
  lines: Map<string, GuestLine>
}

/** Neither the host nor someone anonymous is on the list for having answered. */
export const isApplication = ({ did, status, seenBy }: GuestLine, event: { uri: string }): boolean =>
  !!status && seenBy !== 'anonymous' && !can(did, 'host', event)

/** Places that are taken by people who have no line. */
export const placesUnseen = (facts: EventFacts, tally: GuestTally): number =>
  countUnseen(facts.list, facts.allRows, facts.rows).confirmed + unknownAliases(facts, tally)

export function guestBookFrom(uri: string, terms: JsonObject, all: GuestLine[], confirmedUnseen: number): GuestBook {
  const applications = all.filter((line) => isApplication(line, { uri }))
  const placed = all.filter(({ place }) => place)
  const isDeclined = declinesIn(terms, uri)
  const turnedDown = applications.filter(
    ({ did, aliases, declined, voided }) => declined ?? voided ?? (isDeclined(did) || aliases?.some(isDeclined)),
  )
  const admission = readAdmission(terms)
  const plan = planGuestList(admission, {
    eventUri: uri,
    answers: applications.flatMap(({ did, status, seenAt = 0 }) => (status ? { did, status, seenAt } : [])),
    confirmed: new Set(placed.map(({ did }) => did).toSorted()),
    confirmedUnseen,
    declined: new Set(turnedDown.map(({ did }) => did)),
  })
  return { ...plan, admission, lines: new Map([...applications, ...placed].map((line) => [line.did, line])) }
}
