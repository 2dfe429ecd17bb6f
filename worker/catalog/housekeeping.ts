import sql, { type Sql } from 'sql-template-tag'
import { DAY } from '../../src/lib/time/instants.ts'
import { pruneAdmissions } from './admissions.ts'
import { forgetGuestChanges } from './guests.ts'
import { archiveBefore } from './timeline.ts'

/** A device that stays away for longer than this may have to start the feed again. */
const FEED_MEMORY = 30 * DAY

/** How long an event's desk is kept after its end, and after its last entry. */
export const DESK_MEMORY = 90 * DAY

/** Has the events that have ended derived again, which archives them. */
export const archiveEnded = (now: number): Sql =>
  sql`INSERT INTO stale (event_uri) SELECT uri FROM events WHERE NOT archived AND ends < ${archiveBefore(now)}`

/** Removes what nothing needs any more. It reads whole tables, so it is for once a day. */
export function prune(now: number): Sql[] {
  const forgettable = sql`
    FROM feed WHERE changed_at < ${now - FEED_MEMORY}
      AND NOT EXISTS (SELECT 1 FROM events e WHERE e.uri = feed.uri AND listed AND NOT archived)`
  return [
    sql`UPDATE state SET feed_floor = max(feed_floor, coalesce((SELECT max(seq) ${forgettable}), 0))`,
    sql`DELETE ${forgettable}`,
    // Geocoded addresses are never due again, and stay as a cache.
    sql`
      DELETE FROM lookups
      WHERE due_at IS NOT NULL AND NOT EXISTS (SELECT 1 FROM event_lookups WHERE key = lookups.key)`,
    forgetGuestChanges(now),
    ...pruneAdmissions(now - DESK_MEMORY),
    sql`DELETE FROM spent_tokens WHERE expires_at < ${now}`,
    sql`DELETE FROM hosts WHERE retry_at < ${now - 7 * DAY}`,
  ]
}
