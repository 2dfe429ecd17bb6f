import sql from 'sql-template-tag'
import { DISCREET_RSVP } from '../../src/domain/records/nsids.ts'
import type { RsvpStatus } from '../../src/domain/rsvp/rsvp.ts'
import { type Database, isUnder } from '../catalog/database.ts'

const MAX_ANSWERS = 5000

export interface KnownAnswer {
  eventUri: string
  did: string
  status: RsvpStatus
  at: number
}

const COLUMNS = sql`n.event_uri AS eventUri, n.did, n.status, n.seen_at AS at`

/**
 * All that push knows of who answered what: an account's own answers, and those to its events that are not anonymous.
 * Events that ended before `endedAfter` are left out, but not those that have left the index.
 */
export async function answersInvolving(db: Database, account: string, endedAfter: number): Promise<KnownAnswer[]> {
  const isRecent = sql`NOT EXISTS (SELECT 1 FROM events WHERE uri = n.event_uri AND ends <= ${endedAfter})`
  const isToTheirs = sql`${isUnder(sql`e.uri`, `at://${account}/`)} AND +e.ends > ${endedAfter} AND n.did <> ${account}`
  const queries = [
    sql`SELECT ${COLUMNS} FROM answers n WHERE n.did = ${account} AND ${isRecent}`,
    sql`
      SELECT ${COLUMNS}
      FROM records r CROSS JOIN discreet_answers n ON n.event_uri = r.subject AND n.did = r.did
      WHERE ${isUnder(sql`r.uri`, `at://${account}/${DISCREET_RSVP}/`)} AND ${isRecent}`,
    sql`SELECT ${COLUMNS} FROM events e CROSS JOIN answers n ON n.event_uri = e.uri WHERE ${isToTheirs}`,
    sql`
      SELECT ${COLUMNS} FROM events e CROSS JOIN discreet_answers n ON n.event_uri = e.uri
      CROSS JOIN records r ON r.uri = n.record_uri WHERE ${isToTheirs} AND r.value ->> 'visibility' = 'host'`,
  ]
  const lists = await db.batch<KnownAnswer[]>(
    queries.map((query) => sql`${query} ORDER BY n.seen_at DESC LIMIT ${MAX_ANSWERS}`),
  )
  return lists.flat()
}
