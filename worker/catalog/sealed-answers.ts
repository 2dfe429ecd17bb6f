import sql from 'sql-template-tag'
import { type Database, listOf } from './database.ts'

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
  { since, limit, untagged }: { since: number; limit: number; untagged?: boolean },
) {
  const [[state], changes] = await db.batch<[{ epoch: string }, Change]>([
    sql`SELECT epoch FROM state`,
    sql`
      SELECT s.seq, s.uri, s.changed_at AS changedAt, r.cid FROM sealed_answers s LEFT JOIN records r USING (uri)
      WHERE s.seq > (SELECT iif(epoch = ${after[0]}, ${after[1]}, 0) FROM state) AND s.changed_at >= ${since}
        ${untagged ? sql`AND NOT s.is_tagged` : sql``}
      ORDER BY s.seq LIMIT ${limit}`,
  ])
  return { epoch: state?.epoch ?? '', changes }
}

/** Anyone can copy a tag, so only the first few to bear one count. */
const MAX_PER_TAG = 8

export const sealedWithTags = (db: Database, tags: string[]) =>
  db.all<{ tag: string; uri: string; cid: string; changedAt: number }>(sql`
    SELECT r.filed_under AS tag, r.uri, r.cid, coalesce(s.changed_at, r.indexed_at) AS changedAt
    FROM ${listOf([...new Set(tags)])} AS tag CROSS JOIN records r ON r.rowid IN (
      SELECT rowid FROM records WHERE filed_under = tag.value ORDER BY indexed_at LIMIT ${MAX_PER_TAG})
    LEFT JOIN sealed_answers s USING (uri)`)
