import sql, { raw, type Sql } from 'sql-template-tag'
import type { AdminInput, Listing } from '../../../src/atproto/api/issuer-admin.ts'
import { fold, withoutAccents } from '../../../src/lib/text/fold.ts'
import { tupleCursors } from '../../api/cursors.ts'
import { pageOf } from '../../catalog/views.ts'
import { viewOf } from '../ledger/ledger.ts'
import { type Books, ownedBy } from '../ledger/owner.ts'

const DEFAULT_LIMIT = 25
export const EXPORT_PAGE = 500

interface List<Item> {
  table: string
  /** The table whose `owner` must be the caller's. Without it the list is of the whole issuer, and for admins only. */
  owned?: string
  columns: Sql
  joins?: Sql
  where?: Sql
  /** The columns that a search looks in. */
  searched?: string[]
  json?: (keyof Item)[]
}

/** Every word must occur. `instr` has no wildcards to escape, and unlike LIKE no limit on length in D1. */
function matching(columns: string[], q: string): Sql {
  const text = raw(`lower(${columns.map((column) => `coalesce(${column}, '')`).join(` || ' ' || `) || `''`})`)
  const words = q
    .split(/\s+/)
    .filter(Boolean)
    // Tickets that an earlier release stored have their stroked letters.
    .map((word) => [fold(word), withoutAccents(word), word])
  if (!words.length) return sql`true`
  return sql`NOT EXISTS (
    SELECT 1 FROM (SELECT value AS word FROM json_each(${JSON.stringify(words)}))
    WHERE NOT instr(${text}, word ->> 0) AND NOT instr(${text}, word ->> 1)
      AND NOT instr(${text}, lower(word ->> 2)))`
}

/** An action that searches one table and pages through it, newest first. */
export function listOfRows<Item>({
  table,
  owned,
  columns,
  joins = sql``,
  where = sql`true`,
  searched = [],
  json = [],
}: List<Item>) {
  const cursors = tupleCursors<[number]>(table, 'number')
  const id = raw(`${table}.id`)
  return async (
    books: Books,
    { q = '', limit = DEFAULT_LIMIT, cursor }: AdminInput<'listRules'>,
  ): Promise<Listing<Item>> => {
    const [before] = cursors.read(cursor) ?? [Number.MAX_SAFE_INTEGER]
    const isOwn = owned ? ownedBy(books, owned) : sql`true`
    const rows = await books.db.all<{ id: number }>(sql`
      SELECT ${columns} FROM ${raw(table)} ${joins}
      WHERE ${id} < ${before} AND ${isOwn} AND ${where} AND ${matching(searched, q)}
      ORDER BY ${id} DESC LIMIT ${limit + 1}`)
    const { items, next } = pageOf(
      rows,
      limit,
      (row) => viewOf<Item>(row, ...json),
      (row): [number] => [row.id],
    )
    return { items, cursor: next && cursors.write(next) }
  }
}

export const withHandle = (table: string): Sql => raw(`LEFT JOIN identities ON identities.did = ${table}.did`)
