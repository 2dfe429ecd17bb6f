import sql, { type Sql } from 'sql-template-tag'
import { type Database, listOf } from './database.ts'
import { isOver } from './event-batch.ts'

/** The IDs of events that were over by a time. No index serves this, so a sweep goes through the table in order. */
export async function findOverEvents(db: Database, by: number, afterId: number, limit: number): Promise<number[]> {
  const found = await db.all<{ id: number }>(
    sql`SELECT id FROM events e WHERE id > ${afterId} AND ${isOver(by)} ORDER BY id LIMIT ${limit}`,
  )
  return found.map(({ id }) => id)
}

/** Leaves no row behind. An event that was edited since it was derived may have new dates, and stays. */
export const dropEvents = (ids: number[]): Sql => sql`
  DELETE FROM records WHERE rowid IN (
    SELECT r.rowid FROM events e CROSS JOIN records r ON r.uri = e.record_uri AND r.cid = e.cid
    WHERE e.id IN ${listOf(ids)})`
