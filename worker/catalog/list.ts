import sql, { join, type Sql } from 'sql-template-tag'
import type { Database } from './database.ts'
import { ANY } from './facets.ts'
import { allOf, type Filters, facetConditions, filterFacets, rangeOf } from './filters.ts'
import { SPAN_LIMITS } from './timeline.ts'
import { type Page, type PageRequest, pageOf, type ViewRow, withViews } from './views.ts'

export type ListKey = [starts: number, id: number]

/** The `starts` and `id` of the first matches. SQLite merges the five ordered ranges and stops at the limit. */
export function soonest(filters: Filters, limit: number, after?: ListKey): Sql {
  const { start, end } = rangeOf(filters)
  const [facet = ANY] = filterFacets(filters)
  const others = facetConditions(filters, facet)
  const passesOthers = others.length
    ? sql`AND EXISTS (SELECT 1 FROM events e WHERE e.id = event_id AND ${allOf(others)})`
    : sql``
  const ranges = SPAN_LIMITS.map((longest, span) => {
    const [starts, id] = after && after[0] >= start - longest ? after : [start - longest, 0]
    return sql`
      SELECT starts, event_id AS id FROM listings
      WHERE facet = ${facet} AND span = ${span} AND (starts, event_id) > (${starts}, ${id}) AND starts < ${end}
        AND ends > ${start} ${passesOthers}`
  })
  return sql`${join(ranges, ' UNION ALL ')} ORDER BY starts, id LIMIT ${limit}`
}

/** Soonest first, undated last. */
export async function listEvents<Item>(
  db: Database,
  filters: Filters,
  { limit, after }: PageRequest<ListKey>,
  read: (row: ViewRow) => Item | undefined,
): Promise<Page<Item, ListKey>> {
  const rows = await db.all<ViewRow & { starts: number }>(withViews(soonest(filters, limit + 1, after)))
  // SQLite would copy every record in order to sort it.
  const sorted = rows.toSorted((a, b) => a.starts - b.starts || a.id - b.id)
  return pageOf(sorted, limit, read, ({ starts, id }) => [starts, id])
}
