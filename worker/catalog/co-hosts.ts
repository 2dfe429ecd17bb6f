import sql, { type Sql } from 'sql-template-tag'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { type Database, forRows } from './database.ts'
import type { ListKey } from './list.ts'
import { NEVER } from './timeline.ts'
import { eventOf, type Page, type PageRequest, pageOf, type ViewRow, withViews } from './views.ts'

/** Makes `rows` all the co-hosts that are held of the events `uris`. */
export const replaceCoHosts = (uris: string[], rows: [eventUri: string, did: string][]): Sql[] => [
  ...forRows(uris, (table) => sql`DELETE FROM co_hosts WHERE event_uri IN (SELECT value FROM ${table})`),
  ...forRows(rows, (table) => sql`INSERT OR IGNORE INTO co_hosts SELECT value ->> 0, value ->> 1 FROM ${table}`),
]

/** Listed and not yet ended, soonest first. */
export async function eventsCoHostedBy(
  db: Database,
  did: string,
  now: number,
  { limit, after = [-NEVER, 0] }: PageRequest<ListKey>,
): Promise<Page<IndexedEvent, ListKey>> {
  const found = sql`
    SELECT e.id, e.starts FROM co_hosts h CROSS JOIN events e ON e.uri = h.event_uri
    WHERE h.did = ${did} AND e.ends > ${now} AND (e.starts, e.id) > (${after[0]}, ${after[1]})
    ORDER BY e.starts, e.id LIMIT ${limit + 1}`
  const rows = await db.all<ViewRow & { starts: number }>(sql`${withViews(found)} ORDER BY found.starts, found.id`)
  return pageOf(rows, limit, eventOf, ({ starts, id }) => [starts, id])
}
