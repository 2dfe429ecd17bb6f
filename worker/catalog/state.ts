import sql, { type Sql } from 'sql-template-tag'
import { OWED } from './accounts.ts'
import type { Database } from './database.ts'

/** Where the walk of the relay's lists has got to. */
export interface Walk {
  ticket: number
  dueAt: number
  /** An index into `MIRRORED_COLLECTIONS`. */
  collection: number
  cursor: string | null
  failures: number
}

export const readStreamState = (db: Database) =>
  db.one<{ epoch: string; cursorUs: number }>(sql`SELECT epoch, stream_cursor AS cursorUs FROM state`)

export const advanceStream = (cursorUs: number, skippedFrames: number): Sql => sql`
  UPDATE state SET stream_cursor = max(stream_cursor, ${cursorUs}), skipped_frames = skipped_frames + ${skippedFrames}`

/** Gives up on the stream before `cursorUs`: every account is found and read again instead. */
export const restartBackfill = (cursorUs: number): Sql[] => [
  advanceStream(cursorUs, 0),
  sql`UPDATE state SET
    walk_ticket = walk_ticket + 1, walk_due_at = 0, walk_collection = 0, walk_cursor = NULL, walk_failures = 0,
    is_repairing = 1`,
  sql`UPDATE accounts SET due_at = 0, ticket = ticket + 1, progress = NULL`,
]

export const readWalk = (db: Database) =>
  db.one<Walk>(sql`
    SELECT walk_ticket AS ticket, walk_due_at AS dueAt, walk_collection AS collection, walk_cursor AS cursor,
      walk_failures AS failures
    FROM state`)

/** Does nothing if the walk was restarted since it was read. */
export const saveWalk = (walk: Walk, finishedAt?: number): Sql => sql`
  UPDATE state SET
    walk_due_at = ${walk.dueAt}, walk_collection = ${walk.collection}, walk_cursor = ${walk.cursor},
    walk_failures = ${walk.failures}, walked_at = coalesce(${finishedAt ?? null}, walked_at)
  WHERE walk_ticket = ${walk.ticket}`

/** Marks are numbered in turn and cleared from the front, so they are counted without reading them. */
export const STALE_COUNT = sql`coalesce((SELECT max(id) FROM stale) - (SELECT min(id) FROM stale) + 1, 0)`

/** Whether the relay may list, or the index knows of, an account that has yet to be tried. */
const IS_DISCOVERING = sql`(walk_due_at = 0 OR EXISTS (SELECT 1 FROM accounts WHERE due_at <= ${OWED}))`

/** What has been read and not yet written. */
export interface Workload {
  stale: number
  backlog: number
  isDiscovering: 0 | 1
  ready: 0 | 1
}

export const readWorkload = (db: Database) =>
  db.one<Workload>(sql`
    SELECT ${STALE_COUNT} AS stale, backlog_size AS backlog, ${IS_DISCOVERING} AS isDiscovering, ready FROM state`)

export interface Agenda {
  /** When the crawler next has a walk, an account or a location record to read. */
  crawlAt: number
  geocodeAt: number | null
  backlog: number
  /** No backfill is under way. */
  isComplete: 0 | 1
  hasRoundsDue: 0 | 1
}

export const readAgenda = (db: Database) =>
  db.one<Agenda>(sql`
    SELECT backlog_size AS backlog, ready AND NOT is_repairing AND vault_cursor IS NULL AS isComplete,
      EXISTS (SELECT 1 FROM rounds_due) AS hasRoundsDue,
      min(
        walk_due_at,
        coalesce((SELECT min(due_at) FROM accounts), walk_due_at),
        coalesce((SELECT min(due_at) FROM lookups WHERE kind = 'record' AND due_at IS NOT NULL), walk_due_at)
      ) AS crawlAt,
      (SELECT min(due_at) FROM lookups WHERE kind = 'address' AND due_at IS NOT NULL) AS geocodeAt
    FROM state`)

/** Sets `ready` once everything has been tried at least once and the views have caught up. */
export const markReadyIfCaughtUp = (): Sql => sql`
  UPDATE state SET ready = 1, is_repairing = 0
  WHERE (NOT ready OR is_repairing) AND NOT ${IS_DISCOVERING} AND NOT backlog_size
    AND NOT EXISTS (SELECT 1 FROM lookups WHERE kind = 'record' AND due_at = 0)
    AND NOT EXISTS (SELECT 1 FROM stale)`
