// Whose a row is. Every statement on rules, codes, tickets and payments goes by this, but for the operator's export and
// erasure, and the look-up of a proof.
import sql, { raw, type Sql } from 'sql-template-tag'
import { HOST_LIMITS } from '../../../src/atproto/api/box-office.ts'
import { repoOf } from '../../../src/domain/records/uris.ts'
import { ApiError } from '../../api/errors.ts'
import { type Database, isUnder } from '../../catalog/database.ts'

/** Any other owner is the canonical URI of an event. */
export const OPERATOR = ''

/** One owner's part of the database. */
export interface Books {
  db: Database
  owner: string
}

/** The second test lets SQLite use the indexes, which leave out the operator's rows. */
export function ownedBy({ owner }: Pick<Books, 'owner'>, table: string): Sql {
  const column = raw(`${table}.owner`)
  return owner === OPERATOR ? sql`${column} = ''` : sql`(${column} = ${owner} AND ${column} <> '')`
}

/** A ticket's key is unique in the whole table, so an event's own begin with its URI. */
export const ownKey = ({ owner }: Books, key: string): string => (owner === OPERATOR ? key : `${owner} ${key}`)

type Limited = keyof typeof HOST_LIMITS

/** Across all the events of the account that owns this one. */
export const rowsOfHost = ({ owner }: Books, table: Limited): Sql =>
  sql`(SELECT count(*) FROM ${raw(table)} WHERE owner <> '' AND ${isUnder(sql`owner`, `at://${repoOf(owner)}/`)})`

/** Refuses to take a host past a limit. `adding` counts the new rows, so that what is there can always be updated. */
export async function assertRoom(books: Books, table: Limited, adding: Sql | number): Promise<void> {
  if (books.owner === OPERATOR) return
  const { held, added } = await books.db.one<{ held: number; added: number }>(
    sql`SELECT ${rowsOfHost(books, table)} AS held, (${adding}) AS added`,
  )
  const limit = HOST_LIMITS[table]
  if (!added || held + added <= limit) return
  const what = table.replace('_', ' ')
  throw new ApiError(409, 'HostLimitReached', `A host can have ${limit} ${what}. Erase those of a past event first`)
}
