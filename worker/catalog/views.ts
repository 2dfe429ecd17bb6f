import sql, { type Sql } from 'sql-template-tag'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import type { ReferencedPlaces } from '../../src/domain/place/place.ts'
import type { Person } from '../../src/domain/records/profile.ts'
import type { RsvpCounts } from '../../src/domain/rsvp/rsvp.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { JsonText, jsonWith } from '../json-text.ts'
import { type Database, listOf } from './database.ts'

/** Where a row stands in a query's order. The next page starts after it, whatever has changed meanwhile. */
export type Key = (number | string)[]

export interface PageRequest<K extends Key> {
  limit: number
  after?: K
}

export interface Page<Item, K extends Key> {
  items: Item[]
  next?: K
}

/** `rows` were read with a limit of one more than the page's, which shows whether another follows. */
export function pageOf<Row, Item, K extends Key>(
  rows: Row[],
  limit: number,
  read: (row: Row) => Item | undefined,
  keyOf: (row: Row) => K,
): Page<Item, K> {
  const last = rows.length > limit ? rows[limit - 1] : undefined
  return { items: rows.slice(0, limit).flatMap((row) => read(row) ?? []), next: last && keyOf(last) }
}

export interface PersonColumns {
  did: string
  handle: string | null
  profile: string | null
}

export const personOf = ({ did, handle, profile }: PersonColumns): Person => ({
  did,
  handle: handle ?? undefined,
  ...(profile && (JSON.parse(profile) as Partial<Person>)),
})

export interface ViewRow extends PersonColumns, RsvpCounts {
  id: number
  uri: string
  cid: string
  rev: string
  /** Null between a record's deletion and the projection that follows it. */
  value: string | null
  indexedAt: number
  /** A JSON array of its card's `lat`, `lon` and `approximate`. */
  position: string
  places: string | null
}

/** The `ViewRow` of every `id` in `found`, beside the other columns of `found`. */
export const withViews = (found: Sql): Sql => sql`
  SELECT found.*, r.did, e.places, e.going, e.interested, e.notgoing,
    json_extract(e.brief, '$.lat', '$.lon', '$.approximate') AS position,
    r.uri, r.cid, r.rev, r.value, r.indexed_at AS indexedAt, a.handle, a.profile
  FROM (${found}) AS found
  CROSS JOIN events e ON e.id = found.id
  LEFT JOIN records r ON r.uri = e.record_uri
  LEFT JOIN accounts a ON a.did = r.did`

function besideRecord(row: ViewRow): Omit<IndexedEvent, 'value'> {
  const [lat, lon, approximate] = JSON.parse(row.position) as [number | null, number | null, true | null]
  return {
    uri: row.uri,
    cid: row.cid,
    rev: row.rev,
    creator: personOf(row),
    rsvpCounts: { going: row.going, interested: row.interested, notgoing: row.notgoing },
    indexedAt: writeInstant(row.indexedAt),
    places: row.places === null ? undefined : (JSON.parse(row.places) as ReferencedPlaces),
    position:
      lat === null
        ? undefined
        : { latitude: String(lat), longitude: String(lon), approximate: approximate ?? undefined },
  }
}

export const eventOf = (row: ViewRow): IndexedEvent | undefined =>
  row.value === null ? undefined : { ...besideRecord(row), value: JSON.parse(row.value) as JsonObject }

export const eventTextOf = (row: ViewRow): JsonText<IndexedEvent> | undefined =>
  row.value === null ? undefined : jsonWith(besideRecord(row), 'value', new JsonText<JsonObject>(row.value))

/** Listed or not. */
export async function findEvent(db: Database, canonicalUri: string): Promise<IndexedEvent | undefined> {
  const row = await db.first<ViewRow>(withViews(sql`SELECT id FROM events WHERE uri = ${canonicalUri}`))
  return row && eventOf(row)
}

export async function findListedEvents(db: Database, ids: number[]): Promise<Map<number, IndexedEvent | undefined>> {
  const rows = await db.all<ViewRow>(withViews(sql`SELECT id FROM events WHERE id IN ${listOf(ids)} AND listed`))
  return new Map(rows.map((row) => [row.id, eventOf(row)]))
}

/** Undefined for an account that is unknown, hidden or denied. */
export async function findPerson(db: Database, did: string): Promise<Person | undefined> {
  const row = await db.first<PersonColumns>(sql`
    SELECT did, handle, profile FROM accounts
    WHERE did = ${did} AND status IS NULL AND NOT EXISTS (SELECT 1 FROM denied WHERE subject = did)`)
  return row && personOf(row)
}

export async function findPeople(db: Database, dids: string[]): Promise<Person[]> {
  if (!dids.length) return []
  return (await db.all<PersonColumns>(sql`SELECT did, handle, profile FROM accounts WHERE did IN ${listOf(dids)}`)).map(
    personOf,
  )
}
