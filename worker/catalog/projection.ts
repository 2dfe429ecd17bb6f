import sql, { raw, type Sql } from 'sql-template-tag'
import { EVENT, LEGACY_EVENT } from '../../src/domain/records/nsids.ts'
import type { RsvpStatus } from '../../src/domain/rsvp/rsvp.ts'
import { type Database, forRows, listOf } from './database.ts'
import { RECORD_IS_SHOWN } from './denylist.ts'
import type { EventRow } from './event-row.ts'

/** An event, or one person's answer to it, that must be derived again. */
export interface StaleMark {
  id: number
  eventUri: string
  answerer: string | null
}

export interface ShownRecord {
  uri: string
  did: string
  cid: string
  rev: string
  subject: string
  value: string
  indexedAt: number
}

export interface AnswerRow {
  eventUri: string
  did: string
  recordUri: string
  status: RsvpStatus
  indexedAt: number
  /** The time in the revision at which it was read, which its PDS chose. */
  committedAt: number
}

/** The oldest marks, with every record that may be shown for them. */
export async function readStale(db: Database, limit: number) {
  const marks = sql`(SELECT id, event_uri, answerer FROM stale ORDER BY id LIMIT ${limit})`
  const columns = sql`r.uri, r.did, r.cid, r.rev, r.subject, r.value, r.indexed_at AS indexedAt`
  const [stale, events, rsvps] = await db.batch<[StaleMark, ShownRecord, ShownRecord]>([
    sql`SELECT id, event_uri AS eventUri, answerer FROM ${marks}`,
    sql`
      SELECT ${columns} FROM (SELECT DISTINCT event_uri FROM ${marks} WHERE answerer IS NULL)
      CROSS JOIN records r ON r.uri IN (event_uri, replace(event_uri, ${`/${EVENT}/`}, ${`/${LEGACY_EVENT}/`}))
      WHERE ${RECORD_IS_SHOWN}`,
    sql`
      SELECT ${columns} FROM (SELECT DISTINCT event_uri, answerer FROM ${marks} WHERE answerer IS NOT NULL)
      CROSS JOIN records r ON r.subject = event_uri AND r.did = answerer AND r.is_rsvp
      WHERE ${RECORD_IS_SHOWN}`,
  ])
  return { stale, events, rsvps }
}

export const clearStale = (lastId: number): Sql => sql`DELETE FROM stale WHERE id <= ${lastId}`

/** Takes events out of the tables that find them. */
const unlink = (uris: Sql): Sql[] => [
  sql`DELETE FROM search WHERE rowid IN (SELECT search_key FROM events WHERE uri IN ${uris} AND listed)`,
  sql`
    DELETE FROM listings WHERE (facet, span, starts, event_id) IN (
      SELECT f.value, e.span, e.starts, e.id FROM events e, json_each(e.facets) f WHERE e.uri IN ${uris})`,
  sql`
    DELETE FROM event_lookups WHERE (key, event_id) IN (
      SELECT k.value, e.id FROM events e, json_each(e.lookups) k WHERE e.uri IN ${uris})`,
]

const link = (uris: Sql): Sql[] => [
  sql`
    INSERT INTO listings
    SELECT f.value, e.span, e.starts, e.id, e.ends FROM events e, json_each(e.facets) f
    WHERE e.uri IN ${uris} AND e.listed`,
  sql`
    INSERT OR IGNORE INTO event_lookups
    SELECT k.value, e.id FROM events e, json_each(e.lookups) k WHERE e.uri IN ${uris}`,
]

/** An edited event may point at a location record that was edited with it. */
const refreshReferences = (table: Sql): Sql => sql`
  UPDATE lookups SET due_at = 0 WHERE kind = 'record' AND key IN (
    SELECT k.value FROM ${table} j CROSS JOIN events e ON e.uri = j.value ->> 0, json_each(e.lookups) k
    WHERE e.cid <> j.value ->> 1)`

const countOf = (status: RsvpStatus): Sql =>
  sql`(SELECT count(*) FROM answers WHERE event_uri = value ->> 'uri' AND status = ${status})
    + (SELECT count(*) FROM discreet_answers WHERE event_uri = value ->> 'uri' AND status = ${status})`

/** The columns of `events` that an `EventRow` has under the same names. */
const DERIVED = [
  ...(['legacy_uri', 'cid', 'listed', 'facets', 'lookups', 'brief', 'places'] as const),
  ...(['archived', 'starts', 'ends', 'span'] as const),
  ...(['lat', 'lon', 'cell', 'x', 'y', 'z'] as const),
] satisfies (keyof EventRow)[]

// Triggers keep the counts from here on.
const upsertEvents = (table: Sql): Sql => sql`
  INSERT INTO events (uri, going, interested, notgoing, ${raw(DERIVED.join(', '))})
  SELECT value ->> 'uri', ${countOf('going')}, ${countOf('interested')}, ${countOf('notgoing')},
    ${raw(DERIVED.map((column) => `value ->> '${column}'`).join(', '))}
  FROM ${table} WHERE true
  ON CONFLICT (uri) DO UPDATE SET ${raw(DERIVED.map((column) => `${column} = excluded.${column}`).join(', '))}`

// FTS5 writes a new segment whenever row IDs stop ascending.
const insertTerms = (table: Sql): Sql => sql`
  INSERT INTO search (rowid, terms) SELECT search_key, value ->> 'terms'
  FROM ${table} CROSS JOIN events ON uri = value ->> 'uri' WHERE listed ORDER BY search_key`

/** Makes `rows` all that the views hold of the events `uris`. */
export function replaceEvents(uris: string[], rows: EventRow[]): Sql[] {
  if (!uris.length) return []
  const kept = listOf(rows.map(({ uri }) => uri))
  return [
    ...forRows(
      rows.map(({ uri, cid }) => [uri, cid]),
      refreshReferences,
    ),
    ...unlink(listOf(uris)),
    sql`DELETE FROM events WHERE uri IN ${listOf(uris)} AND uri NOT IN ${kept}`,
    ...forRows(
      rows.map((row) => ({ ...row, terms: undefined })),
      upsertEvents,
    ),
    ...link(kept),
    ...forRows(
      rows.map(({ uri, terms }) => ({ uri, terms })),
      insertTerms,
    ),
  ]
}

export type AnswerTable = 'answers' | 'discreet_answers'

const otherThan = (table: AnswerTable): AnswerTable => (table === 'answers' ? 'discreet_answers' : 'answers')

export const removeAnswers = (from: AnswerTable, keys: { eventUri: string; did: string | null }[]): Sql[] =>
  forRows(
    keys.map(({ eventUri, did }) => [eventUri, did]),
    (table) => sql`DELETE FROM ${raw(from)} WHERE (event_uri, did) IN (SELECT value ->> 0, value ->> 1 FROM ${table})`,
  )

/**
 * An answer keeps its `seen_at` until its status changes, also on its way between the two tables. Only the first
 * backfill, which finds old answers in no useful order, takes a PDS's word for the time.
 */
export const storeAnswers = (into: AnswerTable, rows: AnswerRow[], now: number): Sql[] => [
  ...forRows(
    rows,
    (table) => sql`
      INSERT INTO ${raw(into)}
      SELECT value ->> 'eventUri', value ->> 'did', value ->> 'recordUri', value ->> 'status', coalesce(
        (SELECT seen_at FROM ${raw(otherThan(into))}
          WHERE event_uri = value ->> 'eventUri' AND did = value ->> 'did' AND status = value ->> 'status'),
        iif(ready, value ->> 'indexedAt', min(value ->> 'indexedAt', value ->> 'committedAt')))
      FROM state CROSS JOIN ${table} WHERE true
      ON CONFLICT DO UPDATE SET
        record_uri = excluded.record_uri, status = excluded.status,
        seen_at = iif(status = excluded.status, seen_at, ${now})`,
  ),
  ...removeAnswers(otherThan(into), rows),
]
