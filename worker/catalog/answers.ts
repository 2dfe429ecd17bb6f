import sql, { type Sql } from 'sql-template-tag'
import type { IndexedEvent, RsvpView } from '../../src/atproto/api/index-api.ts'
import type { RsvpStatus } from '../../src/domain/rsvp/rsvp.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { type Database, listOf } from './database.ts'
import {
  eventOf,
  type ViewRow,
  withViews,
  type Page,
  type PageRequest,
  type PersonColumns,
  pageOf,
  personOf,
} from './views.ts'

export type AnswerKey = [string]

export interface AnswerViewRow extends PersonColumns {
  key: string
  uri: string
  cid: string
  rev: string
  status: RsvpStatus
  seenAt: number
  value: string | null
}

export function rsvpOf(row: AnswerViewRow): RsvpView | undefined {
  const { uri, cid, rev, did, status, value } = row
  if (value === null) return undefined
  return {
    uri,
    cid,
    rev,
    did,
    status,
    value: JSON.parse(value) as JsonObject,
    person: personOf(row),
    seenAt: writeInstant(row.seenAt),
  }
}

async function readAnswers(
  db: Database,
  which: Sql,
  key: Sql,
  status: RsvpStatus | undefined,
  { limit, after = [''] }: PageRequest<AnswerKey>,
): Promise<Page<RsvpView, AnswerKey>> {
  const rows = await db.all<AnswerViewRow>(sql`
    SELECT ${key} AS key, n.did, n.status, n.seen_at AS seenAt, r.uri, r.cid, r.rev, r.value, a.handle, a.profile
    FROM answers n LEFT JOIN records r ON r.uri = n.record_uri LEFT JOIN accounts a ON a.did = n.did
    WHERE ${which} AND ${key} > ${after[0]} AND ${status ? sql`n.status = ${status}` : sql`true`}
    ORDER BY ${key} LIMIT ${limit + 1}`)
  return pageOf(rows, limit, rsvpOf, (row) => [row.key])
}

/** In order of DID, which a change of answer does not disturb. `among` keeps only those people. */
export function answersToEvent(
  db: Database,
  canonicalUri: string,
  { status, among }: { status?: RsvpStatus; among?: string[] },
  page: PageRequest<AnswerKey>,
) {
  const which = sql`n.event_uri = ${canonicalUri} AND ${among ? sql`+n.did IN ${listOf(among)}` : sql`true`}`
  return readAnswers(db, which, sql`n.did`, status, page)
}

/** Only answers to listed events: any other would give away the address of one that may be unlisted. */
export function answersByPerson(
  db: Database,
  did: string,
  status: RsvpStatus | undefined,
  page: PageRequest<AnswerKey>,
) {
  const which = sql`n.did = ${did} AND EXISTS (SELECT 1 FROM events WHERE uri = n.event_uri AND listed)`
  return readAnswers(db, which, sql`n.event_uri`, status, page)
}

/** The same for several people, and only for events that have not ended. */
export function comingAnswersOf(db: Database, dids: string[], now: number, page: PageRequest<AnswerKey>) {
  const coming = sql`EXISTS (SELECT 1 FROM events WHERE uri = n.event_uri AND listed AND ends > ${now})`
  return readAnswers(
    db,
    sql`n.did IN ${listOf(dids)} AND ${coming}`,
    sql`(n.did || ' ' || n.event_uri)`,
    undefined,
    page,
  )
}

/** The listed events that someone has given one of these answers to and that end after `since`, soonest first. */
export async function eventsAnsweredBy(
  db: Database,
  did: string,
  statuses: readonly RsvpStatus[],
  since: number,
  limit: number,
): Promise<IndexedEvent[]> {
  const found = sql`
    SELECT e.id, e.starts FROM answers n CROSS JOIN events e ON e.uri = n.event_uri
    WHERE n.did = ${did} AND +n.status IN ${listOf([...statuses])} AND e.listed AND e.ends > ${since}
    ORDER BY e.starts, e.id LIMIT ${limit}`
  const rows = await db.all<ViewRow>(sql`${withViews(found)} ORDER BY found.starts, found.id`)
  return rows.flatMap((row) => eventOf(row) ?? [])
}
