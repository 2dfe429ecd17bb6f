import sql, { type Sql } from 'sql-template-tag'
import { readProfile } from '../../src/domain/records/profile.ts'
import { revisionAt } from '../../src/domain/records/revisions.ts'
import { compact } from '../../src/lib/json.ts'
import { type Database, forRows } from './database.ts'
import { type Source, supersedes } from './records.ts'

export interface ProfileVersion {
  did: string
  rev: string
  /** Undefined if the account has none. */
  record: unknown
}

export interface StatusChange {
  did: string
  /** Null for an active account. */
  status: string | null
  timeUs: number
}

/** An account that is due to be compared with its PDS. */
export interface DueAccount {
  did: string
  ticket: number
  failures: number
  status: string | null
  handle: string | null
  progress: string | null
  /** No comparison of it has ever been finished. */
  isNew: 0 | 1
}

/** An account is owed a first attempt while its `due_at` is at most this: 0 before it begins, 1 once it has. */
export const OWED = 1

/** New accounts are due at once. */
export const enrol = (dids: Iterable<string>): Sql[] =>
  forRows([...new Set(dids)], (table) => sql`INSERT OR IGNORE INTO accounts (did) SELECT value FROM ${table}`)

/** Makes those of the accounts that the index knows due at once. */
export const requestCheck = (dids: string[]): Sql[] =>
  forRows(
    dids,
    (table) => sql`
      UPDATE accounts SET due_at = 0, ticket = ticket + 1, progress = NULL WHERE did IN (SELECT value FROM ${table})`,
  )

/** At most one change for each account. */
export const storeStatuses = (changes: StatusChange[]): Sql[] =>
  forRows(
    changes,
    (table) => sql`
      UPDATE accounts SET status = value ->> 'status', status_time = value ->> 'timeUs'
      FROM ${table} WHERE did = value ->> 'did' AND status_time < value ->> 'timeUs'`,
  )

function shownProfile(did: string, record: unknown): string | undefined {
  const { displayName, avatar } = readProfile(did, undefined, record)
  return displayName || avatar ? JSON.stringify(compact({ displayName, avatar })) : undefined
}

/** At most one version for each account. Accounts that the index does not know are ignored. */
export const storeProfiles = (versions: ProfileVersion[], source: Source): Sql[] =>
  forRows(
    versions.map(({ did, rev, record }) => ({ did, rev, profile: shownProfile(did, record) })),
    (table) => sql`
      UPDATE accounts SET profile = value ->> 'profile', profile_rev = value ->> 'rev'
      FROM ${table}
      WHERE did = value ->> 'did' AND value ->> 'rev' ${supersedes(source)} profile_rev AND status IS NOT 'deleted'`,
  )

/** A negative limit is none. */
export const readAccountsAfter = (db: Database, id: number, limit = -1) =>
  db.all<{ id: number; did: string }>(sql`SELECT id, did FROM accounts WHERE id > ${id} ORDER BY id LIMIT ${limit}`)

export const readDueAccounts = (db: Database, now: number, limit: number) =>
  db.all<DueAccount>(sql`
    SELECT did, ticket, failures, status, handle, progress, synced_rev = '' AS isNew FROM accounts
    WHERE due_at <= ${now} ORDER BY due_at LIMIT ${limit}`)

// What the crawler learns is kept only if the stream has said nothing of the account in the meantime.
const update = ({ did, ticket }: DueAccount, assignments: Sql): Sql =>
  sql`UPDATE accounts SET ${assignments} WHERE did = ${did} AND ticket = ${ticket}`

/** A handle belongs to one account, so whoever had it before loses it. */
export const saveHandle = (account: DueAccount, handle: string | null): Sql[] => [
  sql`UPDATE accounts SET handle = NULL WHERE handle = ${handle} AND did <> ${account.did}`,
  update(account, sql`handle = ${handle}`),
]

export const saveStatus = (account: DueAccount, status: string | null): Sql => update(account, sql`status = ${status}`)

/** The account goes to the back of its queue, so that a long or slow one cannot keep the others waiting. */
export const saveProgress = (account: DueAccount, progress: object, now: number): Sql =>
  update(account, sql`progress = ${JSON.stringify(progress)}, due_at = iif(due_at <= ${OWED}, ${OWED}, ${now})`)

/** As `disownAhead`, for the revisions that are kept with the account. A profile's is not dated, so the clock judges. */
export const disownAccountAhead = (did: string, rev: string, now: number): Sql => sql`
  UPDATE accounts SET synced_rev = iif(synced_rev > ${rev}, '', synced_rev),
    profile_rev = iif(profile_rev > max(${rev}, ${revisionAt(now)}), ${rev}, profile_rev)
  WHERE did = ${did} AND max(synced_rev, profile_rev) > ${rev}`

export const saveSyncedRev = (account: DueAccount, rev: string): Sql =>
  update(account, sql`synced_rev = max(synced_rev, ${rev})`)

/** Ends a comparison, finished or not. */
export const scheduleCheck = (account: DueAccount, dueAt: number, failures: number): Sql =>
  update(account, sql`due_at = ${dueAt}, failures = ${failures}, progress = NULL`)

export async function findDidByHandle(db: Database, handle: string): Promise<string | undefined> {
  return (await db.first<{ did: string }>(sql`SELECT did FROM accounts WHERE handle = ${handle}`))?.did
}
