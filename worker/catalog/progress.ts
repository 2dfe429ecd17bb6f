import sql from 'sql-template-tag'
import type { Database } from './database.ts'
import { STALE_COUNT } from './state.ts'

interface Progress {
  ready: number
  cursorUs: number
  skippedFrames: number
  walkDueAt: number
  walkFailures: number
  walkedAt: number | null
  accounts: number
  accountsWaiting: number
  failingHosts: number
  stale: number
  backlog: number
  addressesWaiting: number
  addressesFailing: number
}

/** How far ingest has got. Health checks are frequent, so this reads only what is outstanding, never a whole table. */
export async function readProgress(db: Database, now: number) {
  const [[progress], skipped] = await db.batch<[Progress, { problem: string; count: number }]>([
    sql`
      SELECT ready, stream_cursor AS cursorUs, skipped_frames AS skippedFrames, walk_due_at AS walkDueAt,
        walk_failures AS walkFailures, walked_at AS walkedAt,
        (SELECT coalesce(max(id), 0) FROM accounts) AS accounts,
        (SELECT count(*) FROM accounts WHERE due_at <= ${now}) AS accountsWaiting,
        (SELECT count(*) FROM hosts) AS failingHosts,
        ${STALE_COUNT} AS stale, backlog_size AS backlog,
        (SELECT count(*) FROM lookups WHERE kind = 'address' AND due_at > 0) AS addressesFailing,
        (SELECT count(*) FROM lookups WHERE kind = 'address' AND due_at IS NOT NULL) AS addressesWaiting
      FROM state`,
    sql`SELECT problem, count(*) AS count FROM records WHERE problem IS NOT NULL GROUP BY problem`,
  ])
  if (!progress) throw new Error('The index has no state')
  return { ...progress, skipped: Object.fromEntries(skipped.map(({ problem, count }) => [problem, count])) }
}
