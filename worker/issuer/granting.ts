import sql, { type Sql } from 'sql-template-tag'
import type { Withheld } from '../../src/atproto/api/issuer-api.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { listOf } from '../catalog/database.ts'
import type { ProvenTicket } from './binding.ts'
import type { Issuer } from './issuer.ts'
import { hasRoomFor, readRooms, type Room } from './places.ts'
import { readSigned, sign } from './signing.ts'
import { checkSubjects, isDenied } from './subjects.ts'

/** Each costs up to two of an invocation's 50 outside requests. Any more wait for the next claim. */
const MAX_NEW_SIGNATURES = 20

/** A ticket, and by event or badge the extras of what it earns. */
export interface Earner extends ProvenTicket {
  earned: Map<string, JsonObject>
}

/** `isOffered` says that the issuer has signed for it, or may. */
type Earning = Partial<Room> & { subject: string; isOffered: boolean }

/** Binds and grants in one transaction, so that claims cannot race for a ticket, a code or a place. Gives what is full. */
async function grant({ db }: Issuer, did: string, tickets: Earner[], earningsOf: (ticket: Earner) => Earning[]) {
  const hasRoom = hasRoomFor(did)
  const statementsFor = (ticket: Earner): Sql[] => {
    const rows = listOf(earningsOf(ticket))
    return [
      sql`SELECT value ->> 'subject' AS subject FROM ${rows} WHERE NOT ${hasRoom}`,
      ...(ticket.binding ? [ticket.binding.bind(sql`EXISTS (SELECT 1 FROM ${rows} WHERE ${hasRoom})`)] : []),
      sql`
        INSERT INTO grants (subject, did, ticket_id)
        SELECT value ->> 'subject', did, id FROM (SELECT id, did, state FROM tickets WHERE ${ticket.isTicket})
        CROSS JOIN ${rows}
        WHERE did = ${did} AND state = 'valid' AND value ->> 'isOffered' AND ${hasRoom}
        ON CONFLICT DO NOTHING`,
    ]
  }
  const unbound = tickets.find(({ binding }) => binding)
  const results = await db.batch<{ subject: string }[]>([
    ...tickets.flatMap(statementsFor),
    ...(unbound?.binding ? [unbound.binding.outcome] : []),
  ])
  const outcome = unbound && results.pop()
  const full = results.flat().map(({ subject }) => subject)
  if (unbound && full.length < unbound.earned.size) unbound.binding?.assertBound(outcome?.[0])
  return full
}

/** The signed record for all that some tickets earn, and why any is withheld. */
export async function recordsFor(issuer: Issuer, did: string, tickets: Earner[], denylist: string[]) {
  const uris = [...new Set(tickets.flatMap(({ earned }) => [...earned.keys()]))]
  const before = await readSigned(
    issuer,
    did,
    uris.filter((uri) => !isDenied(uri, denylist)),
  )
  const missing = uris.filter((uri) => !before.has(uri)).slice(0, MAX_NEW_SIGNATURES)
  const subjects = await checkSubjects(issuer, missing, denylist)
  const checked = new Map(subjects.map((subject) => [subject.uri, subject]))
  const rooms = await readRooms(issuer, did, subjects)

  const earningsOf = ({ earned }: Earner): Earning[] =>
    [...earned.keys()].map((subject) => ({
      subject,
      isOffered: before.has(subject) || !!checked.get(subject)?.cid,
      ...rooms.get(subject),
    }))
  const full = await grant(issuer, did, tickets, earningsOf)
  const signable = subjects.flatMap(({ uri, cid }) =>
    cid && !full.includes(uri)
      ? { uri, cid, extra: tickets.find(({ earned }) => earned.has(uri))?.earned.get(uri) }
      : [],
  )
  const signed = new Map([...before, ...(await sign(issuer, did, signable))])

  const records: JsonObject[] = []
  const withheld: Withheld[] = []
  for (const uri of uris) {
    const record = signed.get(uri)
    const status = full.includes(uri) ? 'full' : checked.get(uri)?.status
    if (record) records.push(record)
    else withheld.push({ uri, reason: status && status !== 'ready' ? status : 'unreachable' })
  }
  return { records, withheld }
}
