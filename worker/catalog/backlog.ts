import sql, { type Sql } from 'sql-template-tag'
import { EVENT, LEGACY_EVENT } from '../../src/domain/records/nsids.ts'
import { type Database, forRows, listOf } from './database.ts'
import type { RecordRow } from './records.ts'

/** The order in which the backlog is stored. These numbers are in the database. */
export const TURNS = { soon: 0, upcoming: 1, answers: 2, history: 3 } as const

export interface BacklogPage {
  id: number
  turn: number
  rows: RecordRow[]
}

/** The rows are all of one account. */
export const addToBacklog = (turn: number, rows: RecordRow[]): Sql[] =>
  forRows(
    rows,
    (table) => sql`
      INSERT INTO backlog (did, turn, size, page)
      SELECT value ->> 'did', ${turn}, count(*), json_group_array(json(value)) FROM ${table}`,
  )

/** Goes with the `addToBacklog`s of a transaction. A trigger would write a row for each page. */
export const growBacklog = (records: number): Sql[] =>
  records ? [sql`UPDATE state SET backlog_size = backlog_size + ${records}`] : []

/** Pages of the first turn that has any. Short ones lead, so that a bulk importer does not keep other hosts waiting. */
export async function readBacklog(db: Database, limit: number): Promise<BacklogPage[]> {
  const pages = await db.all<{ id: number; turn: number; page: string }>(sql`
    SELECT id, turn, page FROM backlog WHERE turn = (SELECT min(turn) FROM backlog) ORDER BY size LIMIT ${limit}`)
  return pages.map(({ page, ...rest }) => ({ ...rest, rows: JSON.parse(page) as RecordRow[] }))
}

/**
 * Leaves only these rows in the pages, and removes those that have none. A page may have been erased with its account
 * since it was read, so none is added, and sizes are taken from the table.
 */
export function shortenPages(pages: BacklogPage[]): Sql[] {
  const sizes = JSON.stringify(pages.map(({ id, rows }) => [id, rows.length]))
  const { emptied = [], kept = [] } = Object.groupBy(pages, ({ rows }) => (rows.length ? 'kept' : 'emptied'))
  return [
    sql`
      UPDATE state SET backlog_size = backlog_size - (
        SELECT coalesce(sum(b.size - (j.value ->> 1)), 0)
        FROM json_each(${sizes}) j CROSS JOIN backlog b ON b.id = j.value ->> 0)`,
    sql`DELETE FROM backlog WHERE id IN ${listOf(emptied.map(({ id }) => id))}`,
    ...kept.map(
      ({ id, turn, rows }) =>
        sql`UPDATE backlog SET turn = ${turn}, size = ${rows.length}, page = ${JSON.stringify(rows)} WHERE id = ${id}`,
    ),
  ]
}

/** Those of the events that the mirror holds, in either collection. */
export async function eventsInMirror(db: Database, uris: string[]): Promise<Set<string>> {
  const held = await db.batch<{ subject: string }[]>(
    forRows(
      [...new Set(uris)],
      (table) => sql`
        SELECT r.subject FROM ${table} j
        CROSS JOIN records r ON r.uri IN (j.value, replace(j.value, ${`/${EVENT}/`}, ${`/${LEGACY_EVENT}/`}))`,
    ),
  )
  return new Set(held.flat().map(({ subject }) => subject))
}
