import sql from 'sql-template-tag'
import { Database } from './database.ts'
import { FILED_RECORD_IS_SHOWN } from './denylist.ts'
import { pageOf, type PageRequest, type PersonColumns, personOf } from './views.ts'

/** By DID. */
export async function followersOfCollection(
  db: Database,
  uri: string,
  { limit, after = [''] }: PageRequest<[did: string]>,
) {
  const follows = sql`FROM records r WHERE filed_under = ${uri} AND ${FILED_RECORD_IS_SHOWN}`
  const [[total], rows] = await db.batch<[{ count: number }, PersonColumns]>([
    sql`SELECT count(DISTINCT did) AS count ${follows}`,
    sql`
      SELECT did, handle, profile FROM accounts
      WHERE did IN (SELECT DISTINCT did ${follows} AND did > ${after[0]} ORDER BY did LIMIT ${limit + 1}) ORDER BY did`,
  ])
  return { count: total?.count ?? 0, ...pageOf(rows, limit, personOf, ({ did }): [string] => [did]) }
}
