import { rulingOf, turnOf } from '../../domain/admission/decision.ts'
import type { Candidate } from '../../domain/admission/guest-list.ts'
import { isRsvpCollection } from '../../domain/records/nsids.ts'
import { type Discretion, discretionOf } from '../../domain/rsvp/discreet.ts'
import { isAlias } from '../../domain/sealed/hidden-guests.ts'
import type { JsonObject } from '../../lib/json.ts'
import type { RecordRow } from '../engine/rows.ts'
import type { EventFacts } from '../event/event-facts.ts'
import type { Delivery } from '../outbox/overlay.ts'
import { hides, type SocialGraph } from '../people/social-graph.ts'
import { decisionIn, isDiscreet } from '../rsvp/discreet.ts'
import { guestRecordsFrom, type GuestRecords, placesInside } from './guest-records.ts'

/** One person at one event. It depends on nobody else's records, so it can be derived again by itself. */
export interface GuestLine extends Candidate {
  /** When they say that they answered, which orders the faces. */
  createdAt?: number
  /** Absent if the answer is public. */
  seenBy?: Discretion | 'guests'
  /** The record and its CID, if their answer bears signatures. */
  signed?: { uri: string; cid: string }
  /** Their reply to the hosts' questions. */
  answers?: JsonObject
  /** The owner's repository says that they have a place: in a proof, or inside the sealed event. */
  hasReceipt?: true
  /** How many of a sealed event's confirmed aliases are theirs. */
  aliasPlaces?: number
  /** The Worker counts their host-only answer as confirmed. */
  confirmedAtWorker?: true
  /** Of the viewer's unsent decision on them. */
  delivery?: Delivery
  followed?: true
  /** The viewer has muted or blocked them. */
  hidden?: true
}

/** Most lines have five fields, and an undefined one would be stored too. */
function withoutBlanks(line: { [Key in keyof GuestLine]: GuestLine[Key] | false }): GuestLine {
  const kept: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(line)) if (value !== undefined && value !== false) kept[key] = value
  return kept as unknown as GuestLine
}

function seenByOf({ answer }: GuestRecords): GuestLine['seenBy'] {
  if (!answer || isRsvpCollection(answer.collection)) return undefined
  return isDiscreet(answer) ? (discretionOf(answer.value) ?? 'host') : 'guests'
}

export function lineOf(guest: GuestRecords, graph?: SocialGraph): GuestLine {
  const { did, answer, withdrew, proof, decisions, sealedPlaces, reply, delivery } = guest
  return withoutBlanks({
    did,
    status: answer?.status,
    createdAt: answer?.createdAt,
    seenAt: answer && (answer.seenAt ?? answer.storedAt),
    seenBy: seenByOf(guest),
    signed: !!answer?.value.signatures && { uri: answer.uri, cid: answer.cid },
    withdrew,
    ruling: decisions.length > 0 && rulingOf(decisions),
    turn: decisions.length > 0 && turnOf(decisions),
    friends: reply?.friends,
    answers: reply?.answers,
    hasReceipt: !!proof || sealedPlaces.length > 0,
    aliasPlaces: sealedPlaces.filter(isAlias).length || undefined,
    confirmedAtWorker: decisionIn(answer) === 'confirmed',
    delivery,
    followed: graph?.follows.has(did),
    hidden: !!graph && hides(graph, did),
  })
}

/** The lines of everyone who has answered or been decided on, or of `only` some people. */
export function guestLinesFrom(facts: EventFacts, graph: SocialGraph, rows: RecordRow[], only?: string[]): GuestLine[] {
  const everyone = (found: string[]) => [...found, ...placesInside(facts).filter((name) => !isAlias(name))]
  return guestRecordsFrom(facts, rows, (found) => only ?? everyone(found))
    .filter(({ answer, decisions }) => answer ?? decisions.length)
    .map((guest) => lineOf(guest, graph))
}

export const isDiscreetLine = ({ seenBy }: GuestLine): boolean => seenBy === 'host' || seenBy === 'anonymous'

/** An anonymous answer is in nobody's list, and so cannot ask for a place. */
export const asCandidate = (line: GuestLine): GuestLine =>
  line.seenBy === 'anonymous' ? { did: line.did, ruling: line.ruling } : line
