import sql, { type Sql } from 'sql-template-tag'
import type { DeskStaff } from '../../src/atproto/api/desk-api.ts'
import { type Database, forRows, listOf } from '../catalog/database.ts'
import type { EntryRow, NewRow } from './entries.ts'

const PAGE_SIZE = 500

const COLUMNS = sql`desk, guest, kind, slot, at, heard_at AS heardAt, body`

export const lastHeard = (desk: Sql): Sql =>
  sql`coalesce((SELECT max(heard_at) FROM desk_entries WHERE desk = ${desk}), 0)`

export interface DeskHead {
  /** Empty for a desk that nobody has used. */
  epoch: string
  /** Of its last entry. */
  heardAt: number
  staff: DeskStaff[]
}

export async function readDeskHeads(ledger: Database, desks: string[]): Promise<(desk: string) => DeskHead> {
  const rows = await ledger.all<{ desk: string; epoch: string; heardAt: number; staff: string | null }>(sql`
    SELECT desk, epoch, staff, ${lastHeard(sql`d.desk`)} AS heardAt FROM desks d WHERE desk IN ${listOf(desks)}`)
  return (wanted) => {
    const { epoch = '', heardAt = 0, staff } = rows.find(({ desk }) => desk === wanted) ?? {}
    return { epoch, heardAt, staff: JSON.parse(staff ?? '[]') as DeskStaff[] }
  }
}

/** Stores each row unless its slot has one as late. `heard_at` rises in their order, whatever the clock does. */
export const storeEntries = (desk: string, rows: NewRow[], now: number): Sql[] =>
  forRows(
    rows,
    (table) => sql`
      INSERT INTO desk_entries (desk, guest, kind, slot, at, heard_at, body)
      SELECT ${desk}, value ->> 'guest', value ->> 'kind', value ->> 'slot', value ->> 'at',
        max(${now}, ${lastHeard(sql`${desk}`)} + 1) + key, value ->> 'body'
      FROM ${table} WHERE true
      ON CONFLICT DO UPDATE SET at = excluded.at, heard_at = excluded.heard_at, body = excluded.body
      WHERE excluded.at > at`,
  )

export const openDesk = (desk: string): Sql => sql`INSERT OR IGNORE INTO desks (desk) VALUES (${desk})`

export const storeStaff = (desk: string, staff: DeskStaff[]): Sql => {
  const json = JSON.stringify(staff.map(({ name, role }) => ({ name, role })))
  return sql`UPDATE desks SET staff = ${json} WHERE desk = ${desk} AND staff IS NOT ${json}`
}

/** What the desk holds in the slot of each row, in their order. */
export const entriesInSlotsOf = (desk: string, rows: NewRow[]): Sql => sql`
  SELECT ${COLUMNS} FROM json_each(${JSON.stringify(rows.map(({ guest, kind, slot }) => [guest, kind, slot]))})
  CROSS JOIN desk_entries ON desk = ${desk} AND guest = value ->> 0 AND kind = value ->> 1 AND slot = value ->> 2
  ORDER BY key`

export const entriesAbout = (desk: string, names: string[]): Sql =>
  sql`SELECT ${COLUMNS} FROM desk_entries WHERE desk = ${desk} AND guest IN ${listOf(names)} ORDER BY +heard_at`

export interface Stretch {
  after: number
  until: number
  decisionsOnly: boolean
  maxBytes: number
}

/** `isCut` says that the page ends before the stretch does. */
export type PagedRow = EntryRow & { isCut?: number }

export const pageOfEntries = (desk: string, { after, until, decisionsOnly, maxBytes }: Stretch): Sql => sql`
  SELECT *, found = ${PAGE_SIZE} OR found > count(*) OVER () AS isCut FROM (
    SELECT *, count(*) OVER () AS found,
      total(octet_length(body)) OVER (ORDER BY heardAt ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS size
    FROM (
      SELECT ${COLUMNS} FROM desk_entries
      WHERE desk = ${desk} AND heard_at > ${after} AND heard_at <= ${until}
        AND ${decisionsOnly ? sql`+kind = 'decision'` : sql`true`}
      ORDER BY heard_at LIMIT ${PAGE_SIZE})
  ) WHERE size < ${maxBytes} ORDER BY heardAt`

/** All that bears on who gets a place: the decisions, and of each reply only its `friends`, as its `body`. */
export const readAdmissionRows = (ledger: Database, desks: string[], guests?: string[]) =>
  ledger.all<EntryRow>(sql`
    SELECT desk, guest, kind, slot, at, heard_at AS heardAt,
      iif(kind = 'reply', CAST(coalesce(body ->> 'friends', 0) AS TEXT), body) AS body
    FROM desk_entries WHERE desk IN ${listOf(desks)} AND ${guests ? sql`guest IN ${listOf(guests)}` : sql`true`}`)

export async function countOtherReplies(ledger: Database, guest: string, desk: string): Promise<number> {
  const { count } = await ledger.one<{ count: number }>(
    sql`SELECT count(*) AS count FROM desk_entries WHERE kind = 'reply' AND guest = ${guest} AND desk <> ${desk}`,
  )
  return count
}
