import sql, { type Sql } from 'sql-template-tag'
import type { RecordView } from '../../src/atproto/api/notes-api.ts'
import type { HostedEvent } from '../../src/domain/event/permissions.ts'
import { announcersOf, readNote } from '../../src/domain/note/note.ts'
import { takeTurns } from '../../src/domain/note/thread.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { Database, listOf } from './database.ts'
import { FILED_RECORD_IS_SHOWN } from './denylist.ts'
import type { PageRequest } from './views.ts'

/** How many notes one look goes through, and how many looks a page takes at most. */
const [SCAN, MAX_SCANS] = [500, 4]
/** The most of one host's notes and rulings on an event that are given unasked. */
const MAX_BY_HOST = 200

export type NoteKey = [writtenAt: number, uri: string]

interface NoteRow extends Omit<RecordView, 'value'> {
  value: string
}

const COLUMNS = sql`r.uri, r.cid, r.rev, r.value`
const viewOf = ({ uri, cid, rev, value }: NoteRow): RecordView => ({
  uri,
  cid,
  rev,
  value: JSON.parse(value) as JsonObject,
})
const distinct = (rows: NoteRow[]): RecordView[] => [...new Map(rows.map((row) => [row.uri, row])).values()].map(viewOf)

const byHosts = (events: HostedEvent[]): Sql => sql`
  SELECT ${COLUMNS} FROM ${listOf(events.flatMap((event) => announcersOf(event).map((did) => [event.uri, did])))} AS host
  CROSS JOIN records r ON r.rowid IN (
    SELECT rowid FROM records INDEXED BY records_filed_by_author WHERE filed_under = host.value ->> 0 AND did = host.value ->> 1
    ORDER BY rowid DESC LIMIT ${MAX_BY_HOST})
  WHERE ${FILED_RECORD_IS_SHOWN}`

/** The notes and rulings of some events' hosts. */
export const notesByHosts = async (db: Database, events: HostedEvent[]): Promise<RecordView[]> =>
  events.length ? distinct(await db.all<NoteRow>(byHosts(events))) : []

/** Those, and each event's latest note by anyone, which tells a device that there are comments to ask for. */
export async function firstNotes(db: Database, events: HostedEvent[]): Promise<RecordView[]> {
  if (!events.length) return []
  const found = await db.batch<NoteRow[]>([
    byHosts(events),
    sql`
      SELECT ${COLUMNS} FROM ${listOf(events.map(({ uri }) => uri))} AS event CROSS JOIN records r ON r.rowid = (
        SELECT rowid FROM records r WHERE filed_under = event.value AND ${FILED_RECORD_IS_SHOWN} ORDER BY indexed_at DESC LIMIT 1)`,
  ])
  return distinct(found.flat())
}

/** Looks further for as long as what it has seen is mostly a few accounts' floods, and passes over those. */
async function pageOfKeys(
  db: Database,
  event: HostedEvent,
  author: string | undefined,
  { limit, after }: PageRequest<NoteKey>,
) {
  const exempt = author ? [author] : announcersOf(event)
  const seen: { uri: string; author: string; at: number }[] = []
  let page = takeTurns(seen, limit, exempt)
  let [at, uri] = after ?? [Number.MAX_SAFE_INTEGER, '']
  for (let scans = 0; scans < MAX_SCANS; scans++) {
    const most = scans ? SCAN : limit + 1
    const rows = await db.all<(typeof seen)[number]>(sql`
      SELECT uri, did AS author, indexed_at AS at FROM records r INDEXED BY records_filed_by_time
      WHERE filed_under = ${event.uri} AND indexed_at <= ${at} AND (indexed_at, uri) < (${at}, ${uri})
        AND ${author ? sql`did = ${author}` : sql`did NOT IN ${listOf(page.crowded)}`} AND ${FILED_RECORD_IS_SHOWN}
      ORDER BY indexed_at DESC, uri DESC LIMIT ${most}`)
    seen.push(...rows)
    page = takeTurns(seen, limit, exempt)
    if (!page.isWhole) return { ...page, last: page.taken.at(-1) }
    if (rows.length < most) return { ...page, last: undefined }
    ;({ at, uri } = rows.at(-1) ?? { at, uri })
  }
  return { ...page, last: seen.at(-1) }
}

const notesAt = (db: Database, eventUri: string, uris: string[]): Promise<NoteRow[]> =>
  db.all<NoteRow>(
    sql`SELECT ${COLUMNS} FROM records r WHERE uri IN ${listOf(uris)} AND +filed_under = ${eventUri} AND ${FILED_RECORD_IS_SHOWN}`,
  )

/** A page of an event's notes, newest first, with those that they answer. */
export async function pageOfNotes(
  db: Database,
  event: HostedEvent,
  author: string | undefined,
  request: PageRequest<NoteKey>,
) {
  const { taken, crowded, last } = await pageOfKeys(db, event, author, request)
  const rows = await notesAt(
    db,
    event.uri,
    taken.map(({ uri }) => uri),
  )
  const byUri = new Map(rows.map((row) => [row.uri, row]))
  const answered = rows.flatMap((row) => readNote(viewOf(row))?.replyTo ?? []).filter((uri) => !byUri.has(uri))
  const [parents, ofHosts] = await Promise.all([
    answered.length ? notesAt(db, event.uri, answered) : [],
    request.after || author ? [] : db.all<NoteRow>(byHosts([event])),
  ])
  const notes = distinct([...taken.flatMap(({ uri }) => byUri.get(uri) ?? []), ...parents, ...ofHosts])
  return { notes, crowded, next: last && ([last.at, last.uri] satisfies NoteKey) }
}
