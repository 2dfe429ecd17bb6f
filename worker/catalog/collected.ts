import sql from 'sql-template-tag'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { type Database, listOf } from './database.ts'
import { eventOf, type ViewRow, withViews } from './views.ts'

/** Whether the operator has denied a collection or its curator, or the curator's account is hidden. */
export async function isCollectionHidden(db: Database, uri: string): Promise<boolean> {
  const did = addressOf(uri).repo
  const { hidden } = await db.one<{ hidden: number }>(sql`
    SELECT EXISTS (SELECT 1 FROM denied WHERE subject IN (${did}, ${uri}))
      OR EXISTS (SELECT 1 FROM accounts WHERE did = ${did} AND status IS NOT NULL) AS hidden`)
  return hidden === 1
}

/** Those of the events that are listed and end after `since`, soonest first. */
export async function listedEventsAmong(db: Database, uris: string[], since: number): Promise<IndexedEvent[]> {
  const found = sql`SELECT id, starts FROM events WHERE uri IN ${listOf(uris)} AND listed AND +ends > ${since}`
  const rows = await db.all<ViewRow>(sql`${withViews(found)} ORDER BY found.starts, found.id`)
  return rows.flatMap((row) => eventOf(row) ?? [])
}
