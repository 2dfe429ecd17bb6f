// The events of one host that belong together. Whoever has the link to one may see the others, listed or not.
import sql, { type Sql } from 'sql-template-tag'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { MAX_TALKS } from '../../src/domain/event/event.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { type Database, isUnder } from './database.ts'
import { eventOf, type ViewRow, withViews } from './views.ts'

/** Enough to pass over a run of cancelled ones. */
const MAX_DATES = 20

async function soonestOf(db: Database, hostedUri: string, condition: Sql, limit: number): Promise<IndexedEvent[]> {
  const found = sql`
    SELECT id, starts FROM events e
    WHERE ${isUnder(sql`e.uri`, `at://${addressOf(hostedUri).repo}/`)} AND ${condition}
    ORDER BY starts, id LIMIT ${limit}`
  const rows = await db.all<ViewRow>(sql`${withViews(found)} ORDER BY found.starts, found.id`)
  return rows.flatMap((row) => eventOf(row) ?? [])
}

export const findTalks = (db: Database, conferenceUri: string) =>
  soonestOf(db, conferenceUri, sql`e.brief ->> 'parent' = ${conferenceUri}`, MAX_TALKS)

export const findComingDates = (db: Database, seriesUri: string, now: number) =>
  soonestOf(
    db,
    seriesUri,
    sql`+e.ends > ${now} AND (SELECT value ->> '$.series.uri' FROM records WHERE uri = e.record_uri) = ${seriesUri}`,
    MAX_DATES,
  )
