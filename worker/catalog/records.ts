import sql, { raw, type Sql } from 'sql-template-tag'
import { SECOND } from '../../src/lib/time/instants.ts'
import { forRows, isUnder, listOf } from './database.ts'

/** One version of a mirrored record, or its deletion. */
export interface RecordRow {
  uri: string
  did: string
  rev: string
  isRsvp: boolean
  /** Absent for a delete. */
  cid?: string
  /** The canonical URI of the event that it is or answers. */
  subject?: string
  /** Whom a proof is for, and the canonical URI of its event or badge. */
  recipient?: string
  proofOf?: string
  /** What it is looked up by, if no view is derived from it. */
  filedUnder?: string
  /** The record as JSON. */
  value?: string
  /** Why it has no subject or value. */
  problem?: string
  /** What counts as its arrival, if not now: when the stream carried an answer, or when a note was written. */
  arrivedAt?: number
}

/** A commit says what was true at its revision. A read says what is true at its revision or a later one. */
export type Source = 'commit' | 'read'

/** Whether a version from `source` replaces the one held. Pinned by "never lets an older version win". */
export const supersedes = (source: Source): Sql => raw(source === 'commit' ? '>' : '>=')

/** Stores each row unless something newer is held. Their accounts must be enrolled. */
export const storeRecords = (rows: RecordRow[], source: Source, now: number): Sql[] =>
  forRows(
    rows,
    (table) => sql`
      INSERT INTO records (uri, did, rev, cid, subject, is_rsvp, problem, indexed_at, value, recipient, proof_of, filed_under)
      SELECT value ->> 'uri', did, value ->> 'rev', value ->> 'cid', value ->> 'subject', value ->> 'isRsvp',
        value ->> 'problem', coalesce(value ->> 'arrivedAt', ${now}), value ->> 'value', value ->> 'recipient',
        value ->> 'proofOf', value ->> 'filedUnder'
      FROM ${table} CROSS JOIN accounts ON did = value ->> 'did'
      WHERE value ->> 'rev' ${supersedes(source)} synced_rev AND status IS NOT 'deleted'
      ON CONFLICT (uri) DO UPDATE SET
        rev = excluded.rev, cid = excluded.cid, subject = excluded.subject, problem = excluded.problem,
        indexed_at = excluded.indexed_at, value = excluded.value, recipient = excluded.recipient,
        proof_of = excluded.proof_of, filed_under = excluded.filed_under
      WHERE excluded.rev ${supersedes(source)} records.rev
        ${source === 'read' ? sql`AND excluded.cid IS NOT records.cid` : sql``}`,
  )

/** How far the clocks of the Worker's own machines may differ. */
const OWN_DRIFT = SECOND

/**
 * A PDS gave `rev` as its latest when asked at `askedAt`. What was stored before then with a later revision never came
 * from it, and is brought down to where a read replaces it, whatever CID it claims.
 */
export const disownAhead = (which: { did: string } | { uri: string }, rev: string, askedAt: number): Sql => sql`
  UPDATE records SET rev = ${rev}, cid = iif(cid IS NULL, NULL, '')
  WHERE ${'uri' in which ? sql`uri = ${which.uri}` : isUnder(sql`uri`, `at://${which.did}/`)}
    AND rev > ${rev} AND indexed_at < ${askedAt - OWN_DRIFT}`

const forget = (rev: string, which: Sql): Sql => sql`
  UPDATE records SET rev = ${rev}, cid = NULL, subject = NULL, problem = NULL, value = NULL, recipient = NULL,
    proof_of = NULL, filed_under = NULL, indexed_at = ${Date.now()}
  WHERE ${which} AND cid IS NOT NULL AND rev <= ${rev}`

/** A read at `rev` found no such record. */
export const forgetRecord = (uri: string, rev: string): Sql => forget(rev, sql`uri = ${uri}`)

/** A listing at `rev` found only these keys in the collection. */
export function forgetAllBut(did: string, collection: string, rkeys: string[], rev: string): Sql {
  const prefix = `at://${did}/${collection}/`
  return forget(rev, sql`${isUnder(sql`uri`, prefix)} AND substr(uri, ${prefix.length + 1}) NOT IN ${listOf(rkeys)}`)
}

/** Deletes need not be remembered once the account's own revision keeps older commits out. */
export const dropTombstones = (did: string): Sql => sql`
  DELETE FROM records
  WHERE ${isUnder(sql`uri`, `at://${did}/`)} AND cid IS NULL
    AND rev < (SELECT synced_rev FROM accounts WHERE did = ${did})`
