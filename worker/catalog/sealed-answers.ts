import sql from 'sql-template-tag'
import type { Database } from './database.ts'

interface Change {
  seq: number
  uri: string
  changedAt: number
  cid: string | null
}

/** The sealed answers that changed after `seq`, or from the start if that number is of another copy of the index. */
export async function sealedAnswersAfter(
  db: Database,
  after: [epoch: string, seq: number],
  since: number,
  limit: number,
) {
  const [[state], changes] = await db.batch<[{ epoch: string }, Change]>([
    sql`SELECT epoch FROM state`,
    sql`
      SELECT s.seq, s.uri, s.changed_at AS changedAt, r.cid FROM sealed_answers s LEFT JOIN records r USING (uri)
      WHERE s.seq > (SELECT iif(epoch = ${after[0]}, ${after[1]}, 0) FROM state) AND s.changed_at >= ${since}
      ORDER BY s.seq LIMIT ${limit}`,
  ])
  return { epoch: state?.epoch ?? '', changes }
}
