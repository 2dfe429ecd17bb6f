import sql from 'sql-template-tag'
import {
  type Admission,
  type Place,
  planGuestList,
  readAdmission,
  standingInQueue,
} from '../../src/domain/admission/admission.ts'
import { declinesIn } from '../../src/domain/admission/declines.ts'
import { can } from '../../src/domain/event/permissions.ts'
import { PROOF } from '../../src/domain/records/nsids.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { type Database, isUnder } from './database.ts'

/** An event's queue as anyone may know it. Host-only guests take their turns in it, and are not named. */
export interface PublicQueue {
  admission?: Admission
  placesLeft?: number
  places: Map<string, Place>
  /** When each public guest who is waiting arrived, and their turn among all who are waiting. */
  turns: [seenAt: number, turn: number][]
}

type Arrival = [did: string, seenAt: number]
type HostOnly = { did: string; seenAt: number; status: string; standing: string | null }

/** By the rule that the host's device uses. Undefined if the index lacks the event. */
export async function readQueue(db: Database, eventUri: string): Promise<PublicQueue | undefined> {
  const proofs = `at://${addressOf(eventUri).repo}/${PROOF}/`
  const [[event], going, hostOnly, proven] = await db.batch<
    [{ value: string | null }, { some: string }, HostOnly, { did: string }]
  >([
    sql`SELECT r.value FROM events e CROSS JOIN records r ON r.uri = e.record_uri WHERE e.uri = ${eventUri}`,
    // D1 is slow by the row and takes 2 MB in a value, so they come in groups.
    sql`
      SELECT json_group_array(json_array(did, seen_at)) AS some FROM (
        SELECT did, seen_at, row_number() OVER () / 500 AS part FROM answers
        WHERE event_uri = ${eventUri} AND status = 'going'
      ) GROUP BY part`,
    sql`
      SELECT n.did, n.seen_at AS seenAt, n.status, r.value ->> 'standing' AS standing
      FROM discreet_answers n CROSS JOIN records r ON r.uri = n.record_uri
      WHERE n.event_uri = ${eventUri} AND r.value ->> 'visibility' = 'host'`,
    sql`SELECT recipient AS did FROM records WHERE ${isUnder(sql`uri`, proofs)} AND proof_of = ${eventUri}`,
  ])
  if (!event?.value) return undefined
  const value = JSON.parse(event.value) as JsonObject
  const arrivals = new Map(going.flatMap(({ some }) => JSON.parse(some) as Arrival[]))
  const hidden = hostOnly.filter(({ status }) => status === 'going').map(({ did, seenAt }): Arrival => [did, seenAt])
  const answers = [...arrivals, ...hidden]
    .filter(([did]) => !can(did, 'host', { uri: eventUri }))
    .map(([did, seenAt]) => ({ did, seenAt, status: 'going' as const }))
  const decided = (wanted: string) => hostOnly.filter(({ standing }) => standing === wanted).map(({ did }) => did)
  const admission = readAdmission(value)
  const { guests, placesLeft } = planGuestList(admission, {
    eventUri,
    answers,
    confirmed: new Set([...proven.map(({ did }) => did), ...decided('confirmed')]),
    declined: new Set([...answers.map(({ did }) => did).filter(declinesIn(value, eventUri)), ...decided('declined')]),
  })
  const waiting = guests.filter(({ standing }) => standing !== 'confirmed' && standing !== 'declined')
  return {
    admission,
    placesLeft,
    places: new Map(
      guests.flatMap(({ did, standing, position }) => (arrivals.has(did) ? [[did, { standing, position }]] : [])),
    ),
    turns: waiting.flatMap(({ did }, i) => {
      const seenAt = arrivals.get(did)
      return seenAt === undefined ? [] : [[seenAt, i + 1]]
    }),
  }
}

/** Straight after the last public guest before that time. Anything closer would tell anyone when host-only answers came. */
export function placeAt({ admission, placesLeft, turns }: PublicQueue, instant: number): Place {
  const [, ahead = 0] = turns.findLast(([seenAt]) => seenAt < instant) ?? []
  return standingInQueue(admission, placesLeft, ahead + 1)
}
