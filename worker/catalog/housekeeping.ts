import sql, { type Sql } from 'sql-template-tag'
import { DAY } from '../../src/core/time/instants.ts'
import { archiveBefore } from './timeline.ts'

/** A device that stays away for longer than this may have to start the feed again. */
const FEED_MEMORY = 30 * DAY

/** Archives events that have ended, and removes what nothing needs any more. */
export function housekeeping(now: number): Sql[] {
  const forgettable = sql`
    FROM feed WHERE changed_at < ${now - FEED_MEMORY}
      AND NOT EXISTS (SELECT 1 FROM events e WHERE e.uri = feed.uri AND listed AND NOT archived)`
  return [
    sql`INSERT INTO stale (event_uri) SELECT uri FROM events WHERE NOT archived AND ends < ${archiveBefore(now)}`,
    sql`UPDATE state SET feed_floor = max(feed_floor, coalesce((SELECT max(seq) ${forgettable}), 0))`,
    sql`DELETE ${forgettable}`,
    sql`
      DELETE FROM lookups
      WHERE due_at IS NOT NULL AND NOT EXISTS (SELECT 1 FROM event_lookups WHERE key = lookups.key)`,
    sql`DELETE FROM spent_tokens WHERE expires_at < ${now}`,
    sql`DELETE FROM hosts WHERE retry_at < ${now - 7 * DAY}`,
  ]
}
