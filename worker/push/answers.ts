import sql from 'sql-template-tag'
import type { RsvpStatus } from '../../src/core/records/rsvp.ts'
import { type Database, isUnder } from '../catalog/database.ts'

const MAX_ANSWERS = 5000

export interface KnownAnswer {
  eventUri: string
  did: string
  status: RsvpStatus
  at: number
}

/**
 * All that push knows of who answered what: an account's own answers, and everyone's to its events. Events that ended
 * before `endedAfter` are left out, but not those that have left the index.
 */
export async function answersInvolving(db: Database, account: string, endedAfter: number): Promise<KnownAnswer[]> {
  const columns = sql`n.event_uri AS eventUri, n.did, n.status, n.seen_at AS at`
  const lists = await db.batch<[KnownAnswer, KnownAnswer]>([
    sql`
      SELECT ${columns} FROM answers n
      WHERE n.did = ${account} AND NOT EXISTS (SELECT 1 FROM events WHERE uri = n.event_uri AND ends <= ${endedAfter})
      ORDER BY n.seen_at DESC LIMIT ${MAX_ANSWERS}`,
    sql`
      SELECT ${columns} FROM events e CROSS JOIN answers n ON n.event_uri = e.uri
      WHERE ${isUnder(sql`e.uri`, `at://${account}/`)} AND +e.ends > ${endedAfter} AND n.did <> ${account}
      ORDER BY n.seen_at DESC LIMIT ${MAX_ANSWERS}`,
  ])
  return lists.flat()
}
