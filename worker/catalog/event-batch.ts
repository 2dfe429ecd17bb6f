import sql, { type Sql } from 'sql-template-tag'
import type { EventBatch } from '../../src/atproto/api/index-api.ts'
import { type AnswerViewRow, rsvpOf } from './answers.ts'
import { type Database, listOf } from './database.ts'
import { byEvent, type Tally, tally } from './discreet.ts'
import { statusFacet } from './facets.ts'
import { eventOf, type ViewRow, withViews } from './views.ts'

const MAX_GUESTS = 100
/** Anyone can write a huge RSVP, which must not make a reply too large for everyone who asks for its event. */
const MAX_LIST_LENGTH = 100_000

/** Whether the event `e` was over. A postponed one still has its old time. */
export const isOver = (since: number): Sql =>
  sql`(e.ends <= ${since} AND NOT instr(e.facets, ${`"${statusFacet('postponed')}"`}))`

/** Those of the URIs whose guest lists are wanted and short. The index need not hold the event. */
const withShortLists = (uris: string[], since: number): Sql => sql`
  SELECT asked.value AS uri FROM ${listOf(uris)} AS asked
  WHERE NOT EXISTS (SELECT 1 FROM events e WHERE e.uri = asked.value AND ${isOver(since)})
    AND (
      SELECT count(*) <= ${MAX_GUESTS} AND total(size) <= ${MAX_LIST_LENGTH} FROM (
        SELECT octet_length(r.value) AS size FROM answers n LEFT JOIN records r ON r.uri = n.record_uri
        WHERE n.event_uri = asked.value LIMIT ${MAX_GUESTS + 1}))`

/** Events by their canonical URIs, in one transaction, so that their counts and their guests agree. */
export async function readEventBatch(
  db: Database,
  uris: string[],
  { since, rsvps }: { since: number; rsvps: boolean },
): Promise<EventBatch> {
  const guestsOf = rsvps ? uris : []
  const short = withShortLists(guestsOf, since)
  const [events, ended, lists, tallies] = await db.batch<[ViewRow, EventBatch['ended'][number], AnswerViewRow, Tally]>([
    withViews(sql`SELECT id FROM events e WHERE uri IN ${listOf(uris)} AND NOT ${isOver(since)}`),
    sql`SELECT uri, starts AS startsAt, ends AS endsAt FROM events e WHERE uri IN ${listOf(uris)} AND ${isOver(since)}`,
    // A list with nobody on it is one row with no answer.
    sql`
      SELECT short.uri AS key, n.did, n.status, n.seen_at AS seenAt, r.uri, r.cid, r.rev, r.value, a.handle, a.profile
      FROM (${short}) AS short LEFT JOIN answers n ON n.event_uri = short.uri
      LEFT JOIN records r ON r.uri = n.record_uri LEFT JOIN accounts a ON a.did = n.did`,
    tally(guestsOf),
  ])
  const discreet = byEvent(tallies)
  return {
    events: events.flatMap((row) => eventOf(row) ?? []),
    ended,
    guestLists: [...Map.groupBy(lists, ({ key }) => key)].map(([eventUri, rows]) => ({
      eventUri,
      rsvps: rows.flatMap((row) => rsvpOf(row) ?? []),
      discreet: discreet.get(eventUri),
    })),
  }
}
