import sql, { type Sql } from 'sql-template-tag'
import { type Database, forRows } from './database.ts'

/** A location record, keyed by its AT URI, or the point of an address, keyed by its text. */
export type LookupKind = 'record' | 'address'

const ADDRESS_PREFIX = 'address:'

/** Prefixed, so that no address can pass for the URI of someone's record. */
export const addressKey = (address: string): string => ADDRESS_PREFIX + address
export const addressOfKey = (key: string): string => key.slice(ADDRESS_PREFIX.length)

export interface DueLookup {
  key: string
  failures: number
}

/** The answers held for these keys. */
export async function readLookupResults(db: Database, keys: string[]): Promise<Record<string, unknown>> {
  const found = await db.batch<{ key: string; result: string }[]>(
    forRows(
      [...new Set(keys)],
      (table) => sql`
        SELECT key, result FROM lookups WHERE key IN (SELECT value FROM ${table}) AND result IS NOT NULL`,
    ),
  )
  return Object.fromEntries(found.flat().map(({ key, result }): [string, unknown] => [key, JSON.parse(result)]))
}

/** Queues the look-ups that have never been asked for. */
export const requestLookups = (kind: LookupKind, keys: string[]): Sql[] =>
  forRows(
    [...new Set(keys)],
    (table) => sql`INSERT OR IGNORE INTO lookups (key, kind) SELECT value, ${kind} FROM ${table}`,
  )

export const readDueLookups = (db: Database, kind: LookupKind, now: number, limit: number) =>
  db.all<DueLookup>(sql`
    SELECT key, failures FROM lookups WHERE kind = ${kind} AND due_at <= ${now} ORDER BY due_at LIMIT ${limit}`)

/** `result` is undefined if nothing was found, and `dueAt` null if the answer is final. */
export const saveLookup = (key: string, result: unknown, dueAt: number | null): Sql => sql`
  UPDATE lookups SET result = ${result === undefined ? null : JSON.stringify(result)}, due_at = ${dueAt}, failures = 0
  WHERE key = ${key}`

export const postponeLookup = (key: string, dueAt: number): Sql =>
  sql`UPDATE lookups SET due_at = ${dueAt}, failures = failures + 1 WHERE key = ${key}`
