// Both databases have the table `rounds_due`, so that each change and the note of it are one transaction.
import sql, { type Sql } from 'sql-template-tag'
import { type Database, listOf } from '../catalog/database.ts'

export interface DueRound {
  eventUri: string
  turn: number
}

export const markDue = (eventUris: string[]): Sql => sql`
  INSERT INTO rounds_due (event_uri) SELECT value FROM ${listOf(eventUris)} WHERE true
  ON CONFLICT DO UPDATE SET turn = turn + 1`

/** At random, so that a busy event cannot keep the others waiting. */
export const readDue = (db: Database, limit: number) =>
  db.all<DueRound>(sql`SELECT event_uri AS eventUri, turn FROM rounds_due ORDER BY random() LIMIT ${limit}`)

/** An event that has changed again since it was read stays due. */
export const clearDue = (done: DueRound[]): Sql => sql`
  DELETE FROM rounds_due
  WHERE (event_uri, turn) IN (SELECT value ->> 'eventUri', value ->> 'turn' FROM ${listOf(done)})`
