import sql from 'sql-template-tag'
import type { Database } from './database.ts'

/** Few enough that a live change never waits long behind them, and that they cannot carry the day past a share. */
const IDS_AT_ONCE = 100

/** Marks the next few events that a migration left to be derived again, the past last. Says whether any were left. */
export async function sweepOn(db: Database): Promise<boolean> {
  const sweep = await db.first<{ archived: number; afterId: number; lastId: number }>(
    sql`SELECT archived, after_id AS afterId, last_id AS lastId FROM sweeps ORDER BY archived LIMIT 1`,
  )
  if (!sweep) return false
  const { archived, afterId, lastId } = sweep
  const reached = afterId + IDS_AT_ONCE
  await db.batch([
    sql`
      INSERT INTO stale (event_uri)
      SELECT uri FROM events WHERE id > ${afterId} AND id <= ${reached} AND +archived = ${archived}`,
    reached < lastId
      ? sql`UPDATE sweeps SET after_id = ${reached} WHERE archived = ${archived}`
      : sql`DELETE FROM sweeps WHERE archived = ${archived}`,
  ])
  return true
}
