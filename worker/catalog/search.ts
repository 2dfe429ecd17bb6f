import sql, { join } from 'sql-template-tag'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { readQuery } from '../../src/lib/text/search-words.ts'
import type { Database } from './database.ts'
import { chordSquaredFrom, type Filters, passes, rangeOf } from './filters.ts'
import { eventAtDistance } from './nearby.ts'
import { rankedQueries } from './search-terms.ts'
import { type Page, type PageRequest, pageOf, type ViewRow, withViews } from './views.ts'

export type SearchKey = [tier: number, minute: number, id: number]

/**
 * Best first: by tier, then soonest. Unlike a BM25 score, that order does not depend on other events, so cursors stay
 * right, and it is the index's own order, so a common word is not scored in every event that has it.
 */
export async function searchText(
  db: Database,
  text: string,
  filters: Filters,
  { limit, after = [0, 0, 0] }: PageRequest<SearchKey>,
): Promise<Page<IndexedEvent, SearchKey>> {
  const query = readQuery(text)
  if (!query.words.length) return { items: [] }
  const chord = filters.circle ? chordSquaredFrom(filters.circle.centre) : sql`NULL`

  const tiers = rankedQueries(query, rangeOf(filters).reachesArchive).flatMap((match, tier) => {
    if (tier < after[0]) return []
    const [, minute, id] = tier === after[0] ? after : [tier, 0, 0]
    return sql`
      SELECT * FROM (
        SELECT ${tier} AS tier, search.rowid >> 32 AS minute, e.id, ${chord} AS chord
        FROM search CROSS JOIN events e ON e.id = search.rowid & 4294967295
        WHERE search MATCH ${match} AND search.rowid > ((${minute} << 32) | ${id}) AND ${passes(filters)}
        ORDER BY search.rowid LIMIT ${limit + 1})`
  })
  if (!tiers.length) return { items: [] }
  // The terms of a UNION ALL run in turn, so worse tiers are not searched once the page is full.
  const found = sql`${join(tiers, ' UNION ALL ')} LIMIT ${limit + 1}`
  const rows = await db.all<ViewRow & { tier: number; minute: number; chord: number | null }>(
    sql`${withViews(found)} ORDER BY found.tier, found.minute, found.id`,
  )
  return pageOf(rows, limit, eventAtDistance, ({ tier, minute, id }) => [tier, minute, id])
}
