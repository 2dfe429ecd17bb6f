import sql from 'sql-template-tag'
import { isValidDid } from '@atproto/syntax'
import { legacyEventUri } from '../../src/domain/records/uris.ts'
import { type Database, forRows, isUnder, listOf } from './database.ts'

/** Whether the record `r` may be shown. A denied event is denied in both of its collections. */
export const RECORD_IS_SHOWN = sql`
  r.subject IS NOT NULL
  AND (SELECT status FROM accounts WHERE did = r.did) IS NULL
  AND NOT EXISTS (SELECT 1 FROM denied WHERE subject IN (r.did, iif(r.is_rsvp, r.uri, r.subject)))`

/** The same for a record `r` that no view is derived from. */
export const FILED_RECORD_IS_SHOWN = sql`
  (SELECT status FROM accounts WHERE did = r.did) IS NULL
  AND NOT EXISTS (SELECT 1 FROM denied WHERE subject IN (r.did, r.uri, r.filed_under))`

/** Makes the stored denylist equal to the operator's and their labelers', and has whatever that hides or shows derived again. */
export async function applyDenylist(db: Database, subjects: string[]): Promise<void> {
  const stored = (await db.all<{ subject: string }>(sql`SELECT subject FROM denied`)).map(({ subject }) => subject)
  const [wanted, held] = [new Set(subjects), new Set(stored)]
  const changed = [...wanted, ...held].filter((subject) => wanted.has(subject) !== held.has(subject))
  if (!changed.length) return
  const uriRanges = changed.flatMap((subject) =>
    isValidDid(subject)
      ? [[`at://${subject}/`, `at://${subject}0`]]
      : [subject, legacyEventUri(subject)].map((uri) => [uri, uri]),
  )
  await db.batch([
    sql`DELETE FROM denied`,
    sql`INSERT OR IGNORE INTO denied SELECT * FROM ${listOf(subjects)}`,
    ...forRows(
      uriRanges,
      (ranges) => sql`
        INSERT INTO stale (event_uri, answerer)
        SELECT subject, iif(is_rsvp, did, NULL)
        FROM ${ranges} AS range CROSS JOIN records ON uri BETWEEN range.value ->> 0 AND range.value ->> 1
        WHERE subject IS NOT NULL`,
    ),
  ])
}

/** Whether a blob is of a hidden or denied account, or is used by a record that is denied or whose pictures are labelled. */
export async function isBlobHidden(db: Database, did: string, cid: string): Promise<boolean> {
  const { hidden } = await db.one<{ hidden: number }>(sql`
    SELECT EXISTS (SELECT 1 FROM accounts WHERE did = ${did} AND status IS NOT NULL)
      OR EXISTS (SELECT 1 FROM denied WHERE subject = ${did})
      OR EXISTS (
        SELECT 1 FROM denied d JOIN records r ON r.uri = d.subject
        WHERE ${isUnder(sql`d.subject`, `at://${did}/`)} AND instr(r.value, ${cid})
      )
      OR EXISTS (
        SELECT 1 FROM labels l WHERE did = ${did} AND effect = 'hidePictures'
          AND (subject = did OR (SELECT instr(value, ${cid}) FROM records WHERE uri = l.subject))
      ) AS hidden`)
  return hidden === 1
}
