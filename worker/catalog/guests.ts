// A long guest list: read once in order of arrival, and from then on by its changes.
import sql, { type Sql } from 'sql-template-tag'
import { REPLAY_WINDOW } from '../../src/atproto/repo/jetstream.ts'
import type { RsvpCounts, RsvpStatus } from '../../src/domain/rsvp/rsvp.ts'
import { HOUR } from '../../src/lib/time/instants.ts'
import { type AnswerViewRow, rsvpOf } from './answers.ts'
import type { Database } from './database.ts'
import { byEvent, type Tally, tally } from './discreet.ts'

export type ArrivalKey = [seenAt: number, did: string]

/** Anyone can write huge RSVPs, so a page also ends once its records come to this many bytes. */
const MAX_PAGE_SIZE = 2_000_000
const CHANGES_PER_PAGE = 1000

interface Head extends RsvpCounts {
  epoch: string
  /** Of the event's last change. */
  seq: number
}

/** `found` is how many rows the page had before it was cut to size. */
interface PageRow extends AnswerViewRow {
  found: number
}

/** An event that the index lacks has no counts kept for it. */
const countOf = (eventUri: string, status: RsvpStatus, kept: Sql): Sql => sql`
  coalesce(${kept},
    (SELECT count(*) FROM answers WHERE event_uri = ${eventUri} AND status = ${status})
      + (SELECT count(*) FROM discreet_answers WHERE event_uri = ${eventUri} AND status = ${status}))`

const headOf = (eventUri: string): Sql => sql`
  SELECT epoch, coalesce((SELECT max(seq) FROM guest_changes WHERE event_uri = ${eventUri}), 0) AS seq,
    ${countOf(eventUri, 'going', sql`e.going`)} AS going,
    ${countOf(eventUri, 'interested', sql`e.interested`)} AS interested,
    ${countOf(eventUri, 'notgoing', sql`e.notgoing`)} AS notgoing
  FROM state LEFT JOIN events e ON e.uri = ${eventUri}`

/** `page` has the columns of `answers`. Sizes are added up before any record is read. */
const withRecords = (page: Sql, order: Sql): Sql => sql`
  SELECT p.*, p.seen_at AS seenAt, p.record_uri AS uri, r.cid, r.rev, r.value, a.handle, a.profile FROM (
    SELECT n.*, count(*) OVER () AS found,
      total(octet_length(s.value)) OVER earlier AS size, row_number() OVER earlier AS place
    FROM (${page}) n LEFT JOIN records s ON s.uri = n.record_uri
    WINDOW earlier AS (ORDER BY ${order} ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
  ) p LEFT JOIN records r ON r.uri = p.record_uri LEFT JOIN accounts a ON a.did = p.did
  WHERE size < ${MAX_PAGE_SIZE} ORDER BY place`

/** In one transaction, so that the counts and the place in the changes are those of the page. */
async function readPage<Row extends PageRow>(db: Database, eventUri: string, page: Sql, limit: number) {
  const [[head], tallies, rows] = await db.batch<[Head, Tally, Row]>([headOf(eventUri), tally([eventUri]), page])
  if (!head) throw new Error('The index has no state')
  const { epoch, seq, ...rsvpCounts } = head
  const found = rows[0]?.found ?? 0
  const more = found === limit || rows.length < found
  return { epoch, seq, rows, more, counted: { rsvpCounts, discreet: byEvent(tallies).get(eventUri) } }
}

export async function readGuests(db: Database, eventUri: string, limit: number, after: ArrivalKey = [-1, '']) {
  const page = sql`
    SELECT did, status, seen_at, record_uri FROM answers
    WHERE event_uri = ${eventUri} AND (seen_at, did) > (${after[0]}, ${after[1]})
    ORDER BY seen_at, did LIMIT ${limit}`
  const order = sql`n.seen_at, n.did`
  const { rows, more, ...read } = await readPage(db, eventUri, withRecords(page, order), limit)
  const last = more ? rows.at(-1) : undefined
  const next: ArrivalKey | undefined = last && [last.seenAt, last.did]
  return { ...read, rsvps: rows.flatMap((row) => rsvpOf(row) ?? []), next }
}

/** A record that is no longer anyone's answer has no `did`, a deleted one no `cid`, and a forgotten one no `rev`. */
type ChangeRow = PageRow & { seq: number }

/** How the RSVPs that have changed after `seq` stand now. */
export async function readGuestChanges(db: Database, eventUri: string, seq: number) {
  const page = sql`
    SELECT c.seq, c.record_uri, n.did, n.status, n.seen_at FROM guest_changes c
    LEFT JOIN answers n ON n.event_uri = c.event_uri AND n.record_uri = c.record_uri
      AND n.did = substr(c.record_uri, 6, instr(substr(c.record_uri, 6), '/') - 1)
    WHERE c.event_uri = ${eventUri} AND c.seq > ${seq} ORDER BY c.seq LIMIT ${CHANGES_PER_PAGE}`
  const { rows, ...read } = await readPage<ChangeRow>(db, eventUri, withRecords(page, sql`n.seq`), CHANGES_PER_PAGE)
  const changed = [...new Map(rows.map((row) => [row.uri, row])).values()]
  return {
    ...read,
    seq: rows.at(-1)?.seq ?? seq,
    rsvps: changed.flatMap((row) => (row.did && rsvpOf(row)) || []),
    removed: changed
      .filter(({ did }) => !did)
      .map(({ uri, rev, cid }) => ({ uri, rev: rev || undefined, deleted: (!!rev && !cid) || undefined })),
  }
}

/** A change names someone who may since have withdrawn, so it is told for no longer than the stream would replay it. */
export const GUEST_MEMORY = REPLAY_WINDOW

/** With an hour to spare, for a database whose clock is not the Worker's. */
export const oldestGuestChange = (now: number): number => now - GUEST_MEMORY - HOUR

export const forgetGuestChanges = (now: number): Sql =>
  sql`DELETE FROM guest_changes WHERE seq < ${oldestGuestChange(now)}`
