import { can } from '../../domain/event/permissions.ts'
import { isRsvpCollection } from '../../domain/records/nsids.ts'
import { type Discretion, discretionOf } from '../../domain/rsvp/discreet.ts'
import type { RsvpStatus } from '../../domain/rsvp/rsvp.ts'
import { isAlias } from '../../domain/sealed/hidden-guests.ts'
import { doorOf } from '../admission/door-row.ts'
import type { Store } from '../engine/database.ts'
import type { RecordRow } from '../engine/rows.ts'
import type { EventFacts } from '../event/event-facts.ts'
import type { Delivery } from '../outbox/overlay.ts'
import { hides, type SocialGraph } from '../people/social-graph.ts'
import { decisionIn, isDiscreet } from '../rsvp/discreet.ts'
import { guestRecordsFrom, type GuestRecords, hasUnsignedPlace, placesInside } from './guest-records.ts'

/** One person at one event. It depends on nobody else's records, so it can be derived again by itself. */
export interface GuestLine {
  did: string
  status?: RsvpStatus
  /** When they say that they answered, which orders the faces. */
  createdAt?: number
  /** When they arrived in the queue. */
  seenAt?: number
  /** Absent if the answer is public. */
  seenBy?: Discretion | 'guests'
  /** The record and its CID, if their answer bears signatures. */
  signed?: { uri: string; cid: string }
  withdrew?: true
  aliases?: string[]
  /** `proof` and `unsigned` are the host's to take back. A signature by a key or an issuer, `vouched`, is not. */
  place?: 'proof' | 'unsigned' | 'vouched'
  /** How many of a sealed event's confirmed aliases are theirs. */
  aliasPlaces?: number
  /** The Worker counts their host-only answer as confirmed. */
  confirmedAtWorker?: true
  /** Their host-only answer is declined. Other declines are in the event. */
  declined?: true
  voided?: true
  /** Of their unsent proof. */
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

/** The lines of everyone whom the rows, the event or the door name, or of `only` some people. */
export async function guestLinesFrom(
  store: Store,
  facts: EventFacts,
  graph: SocialGraph,
  rows: RecordRow[],
  only?: string[],
): Promise<GuestLine[]> {
  const { uri, viewer } = facts
  const door = can(viewer, 'manageGuests', facts) ? await doorOf(store, viewer, uri) : undefined
  const [vouched, voided] = [new Set(door?.vouched), new Set(door?.voided)]
  const everyone = (found: string[]) => [...found, ...vouched, ...placesInside(facts).filter((name) => !isAlias(name))]
  const guests = await guestRecordsFrom(store, facts, rows, (found) => only ?? everyone(found))
  return guests.flatMap((guest) => {
    const { did, answer, withdrew, aliases, proof, decision, sealedPlaces } = guest
    const place = proof ? 'proof' : hasUnsignedPlace(guest) ? 'unsigned' : vouched.has(did) && 'vouched'
    if (!answer && !place) return []
    return withoutBlanks({
      did,
      status: answer?.status,
      createdAt: answer?.createdAt,
      seenAt: answer && (answer.seenAt ?? answer.storedAt),
      seenBy: seenByOf(guest),
      signed: !!answer?.value.signatures && { uri: answer.uri, cid: answer.cid },
      withdrew,
      aliases: aliases.length > 0 && aliases,
      place,
      aliasPlaces: sealedPlaces.filter(isAlias).length || undefined,
      confirmedAtWorker: decisionIn(answer) === 'confirmed',
      declined: decision === 'declined',
      voided: voided.has(did),
      delivery: proof?.delivery,
      followed: graph.follows.has(did),
      hidden: hides(graph, did),
    })
  })
}

export const isDiscreetLine = ({ seenBy }: GuestLine): boolean => seenBy === 'host' || seenBy === 'anonymous'

export const isWithdrawable = ({ place }: GuestLine): boolean => place === 'proof' || place === 'unsigned'
