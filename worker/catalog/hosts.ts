import sql, { type Sql } from 'sql-template-tag'
import { type Database, listOf } from './database.ts'

/** A PDS host that is not to be asked anything before `retryAt`. */
export interface FailingHost {
  origin: string
  failures: number
  retryAt: number
}

export const readFailingHosts = (db: Database, origins: string[]) =>
  db.all<FailingHost>(sql`SELECT origin, failures, retry_at AS retryAt FROM hosts WHERE origin IN ${listOf(origins)}`)

export const saveFailingHost = ({ origin, failures, retryAt }: FailingHost): Sql =>
  sql`INSERT OR REPLACE INTO hosts VALUES (${origin}, ${failures}, ${retryAt})`

export const clearFailingHost = (origin: string): Sql => sql`DELETE FROM hosts WHERE origin = ${origin}`
