// What the index knows of who wants a place.
import sql, { type Sql } from 'sql-template-tag'
import { PROOF } from '../../src/domain/records/nsids.ts'
import type { RsvpStatus } from '../../src/domain/rsvp/rsvp.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { type Database, forRows, listOf } from './database.ts'

/** An event as the index has it now. */
export interface EventHead {
  uri: string
  /** Absent if the index lacks the event. */
  record?: { uri: string; cid: string; value: JsonObject }
  /** Changes whenever its answers or its owner's proofs do. */
  version: string
  /** Answers or proofs may be missing. The first backfill holds up only the events that are older than the index. */
  isIncomplete: boolean
}

interface HeadRow {
  uri: string
  recordUri: string | null
  cid: string | null
  value: string | null
  version: string
  isIncomplete: number
}

const ownerOf = (uri: Sql): Sql => sql`substr(${uri}, 6, instr(substr(${uri}, 6), '/') - 1)`

export async function readEventHeads(db: Database, uris: string[]): Promise<EventHead[]> {
  if (!uris.length) return []
  const rows = await db.all<HeadRow>(sql`
    SELECT asked.value AS uri, r.uri AS recordUri, r.cid, r.value,
      json_array(
        epoch,
        (SELECT max(seq) FROM guest_changes WHERE event_uri = asked.value),
        (SELECT count FROM unseen_changes WHERE event_uri = asked.value)) AS version,
      is_repairing OR vault_cursor IS NOT NULL
        OR (NOT ready AND coalesce(unixepoch(r.value ->> 'createdAt'), 0) * 1000 < began_at)
        OR EXISTS (
          SELECT 1 FROM accounts WHERE did = ${ownerOf(sql`asked.value`)} AND synced_rev = '' AND failures > 0
        ) AS isIncomplete
    FROM state CROSS JOIN ${listOf([...new Set(uris)])} AS asked
    LEFT JOIN events e ON e.uri = asked.value LEFT JOIN records r ON r.uri = e.record_uri`)
  return rows.map(({ uri, recordUri, cid, value, version, isIncomplete }) => ({
    uri,
    record: recordUri && cid && value ? { uri: recordUri, cid, value: JSON.parse(value) as JsonObject } : undefined,
    version,
    isIncomplete: !!isIncomplete,
  }))
}

/** What the index has of one event's guests. Anonymous answers are left out. */
export interface IndexedGuests {
  answers: [did: string, status: RsvpStatus, seenAt: number][]
  hostOnly: { did: string; status: RsvpStatus; seenAt: number; standing: string | null }[]
  proofs: { did: string; decidedAt: unknown; limit: unknown }[]
  withdrawn: string[]
  /** None of its answers is waiting to be derived. It is looked up only if asked for. */
  isSettled: boolean
}

type Of<Row> = Row & { uri: string }

export interface Scope {
  /** Leaves everyone else out. */
  only?: string
  checksSettled?: boolean
}

/** In one transaction, so that an answer on its way between public and host-only is in exactly one. */
export async function readIndexedGuests(db: Database, uris: string[], { only, checksSettled }: Scope) {
  const isWanted = (did: Sql) => (only ? sql`${did} = ${only}` : sql`true`)
  const asked = listOf(uris)
  const proofs = sql`'at://' || ${ownerOf(sql`asked.value`)} || ${`/${PROOF}`}`
  const [answers, hostOnly, proven, withdrawn, unsettled] = await db.batch<
    [
      Of<{ some: string }>,
      Of<IndexedGuests['hostOnly'][number]>,
      Of<IndexedGuests['proofs'][number]>,
      Of<{ did: string }>,
      Of<object>,
    ]
  >([
    // D1 is slow by the row and takes 2 MB in a value, so they come in groups.
    sql`
      SELECT event_uri AS uri, json_group_array(json_array(did, status, seen_at)) AS some FROM (
        SELECT event_uri, did, status, seen_at, row_number() OVER () / 500 AS part FROM answers
        WHERE event_uri IN ${asked} AND ${isWanted(sql`did`)}
      ) GROUP BY event_uri, part`,
    sql`
      SELECT n.event_uri AS uri, n.did, n.seen_at AS seenAt, n.status, r.value ->> 'standing' AS standing
      FROM discreet_answers n CROSS JOIN records r ON r.uri = n.record_uri
      WHERE n.event_uri IN ${asked} AND ${isWanted(sql`n.did`)} AND r.value ->> 'visibility' = 'host'`,
    sql`
      SELECT r.proof_of AS uri, r.recipient AS did, r.value ->> 'decidedAt' AS decidedAt, r.value ->> 'limit' AS "limit"
      FROM ${asked} AS asked CROSS JOIN records r ON r.uri > ${proofs} || '/' AND r.uri < ${proofs} || '0'
      WHERE r.proof_of = asked.value AND ${isWanted(sql`r.recipient`)}`,
    // Whoever still has an answer has only switched, even if it is hidden for now.
    sql`
      SELECT event_uri AS uri, did FROM withdrawals w WHERE event_uri IN ${asked} AND ${isWanted(sql`did`)} AND NOT EXISTS (
        SELECT 1 FROM records r WHERE r.is_rsvp AND r.subject = w.event_uri AND r.did = w.did
          AND (r.rev <> '' OR r.value ->> 'visibility' = 'host'))`,
    checksSettled
      ? sql`SELECT DISTINCT event_uri AS uri FROM stale WHERE event_uri IN ${asked}`
      : sql`SELECT NULL AS uri WHERE false`,
  ])
  return (eventUri: string): IndexedGuests => {
    const isIts = ({ uri }: Of<object>) => uri === eventUri
    return {
      answers: answers.filter(isIts).flatMap(({ some }) => JSON.parse(some) as IndexedGuests['answers']),
      hostOnly: hostOnly.filter(isIts),
      proofs: proven.filter(isIts),
      withdrawn: withdrawn.filter(isIts).map(({ did }) => did),
      isSettled: !unsettled.some(isIts),
    }
  }
}

/** Someone's prevailing answer, and whether their repository has it. */
export const readArrival = (db: Database, eventUri: string, did: string) =>
  db.first<{ status: RsvpStatus; seenAt: number; isPublic: number }>(sql`
    SELECT status, seen_at AS seenAt, true AS isPublic FROM answers WHERE event_uri = ${eventUri} AND did = ${did}
    UNION ALL
    SELECT status, seen_at, false FROM discreet_answers WHERE event_uri = ${eventUri} AND did = ${did}`)

/** Makes `admitting` all that is held of the events `uris`. A trigger asks for a round of each. */
export const replaceAdmitting = (uris: string[], admitting: string[]): Sql[] => [
  ...forRows(uris, (table) => sql`DELETE FROM admitting WHERE event_uri IN (SELECT value FROM ${table})`),
  ...forRows(admitting, (table) => sql`INSERT INTO admitting SELECT value FROM ${table}`),
]

export const markEventsNaming = (issuer: string): Sql => sql`
  INSERT INTO list_changed
  SELECT e.uri, false FROM admitting CROSS JOIN events e ON e.uri = event_uri CROSS JOIN records r ON r.uri = e.record_uri
  WHERE instr(r.value, ${issuer})`

/** A withdrawal is remembered for as long as its event's desk, which may hold the confirmation that it ends. */
export const pruneAdmissions = (endedBefore: number): Sql[] => [
  sql`
    DELETE FROM withdrawals
    WHERE NOT EXISTS (SELECT 1 FROM events WHERE uri = event_uri AND ends > ${endedBefore})`,
  sql`DELETE FROM unseen_changes WHERE NOT EXISTS (SELECT 1 FROM events WHERE uri = event_uri AND NOT archived)`,
]
