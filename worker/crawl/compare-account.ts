import { getSanction, isSanction } from '../../src/atproto/repo/relay.ts'
import { getLatestRev, getRecord, listCollections, listRecordsPage } from '../../src/atproto/repo/repo.ts'
import { type Service, XrpcError } from '../../src/atproto/xrpc.ts'
import { PROFILE } from '../../src/domain/records/nsids.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import {
  type DueAccount,
  disownAccountAhead,
  saveProgress,
  saveStatus,
  saveSyncedRev,
  scheduleCheck,
  storeProfiles,
} from '../catalog/accounts.ts'
import { disownAhead, dropTombstones, forgetAllBut, storeRecords } from '../catalog/records.ts'
import { admit, MIRRORED_COLLECTIONS } from '../ingest/admit.ts'
import { defer } from './backlog.ts'
import { isExpired } from './expiry.ts'
import type { Run } from './run.ts'

// The keys seen so far are kept in one row of the database, which also ends a listing that would go on for ever.
const MAX_KEY_CHARACTERS = 600_000
const MAX_PAGES = 1000
/** A budgeted first backfill takes days, during which a second look would only repeat its backlog. */
const FIRST_RECHECK = 7 * DAY

/** The revision, the profile, the relay's view and the list of collections. */
export const REQUESTS_TO_BEGIN = 4

/** How far a comparison has got. It is saved when a run's allowance is spent. */
export interface Progress {
  pds: string
  /** Asked before anything was read, so everything read is at least this new. */
  rev?: string
  /** The mirrored collections in which the account had no records at `rev`. */
  empty?: string[]
  /** An index into `MIRRORED_COLLECTIONS`. */
  collection: number
  cursor?: string
  pages: number
  /** The record keys found so far in this collection. */
  seen: string[]
}

export const startOfComparison = (pds: string): Progress => ({ pds, collection: 0, pages: 0, seen: [] })

/** An account that its PDS serves is active, unless the relay has taken it down. */
async function statusWhenServed({ network, settings }: Run, { did, status }: DueAccount): Promise<string | null> {
  if (!settings.relayUrl) return null
  return getSanction(network.service(settings.relayUrl), did).catch(() => (isSanction(status) ? status : null))
}

async function begin(run: Run, pds: Service, account: DueAccount): Promise<Pick<Progress, 'rev' | 'empty'>> {
  const { did } = account
  const askedAt = Date.now()
  const rev = await getLatestRev(pds, did)
  const profile = await getRecord(pds, { repo: did, collection: PROFILE, rkey: 'self' })
  // Most accounts use few of them. A PDS that cannot say which has each of them listed.
  const used = await listCollections(pds, did).catch((error: unknown) => {
    if (!(error instanceof XrpcError) || error.status === 429) throw error
  })
  const empty = MIRRORED_COLLECTIONS.filter((collection) => used && !used.includes(collection))
  await run.db.batch([
    disownAhead({ did }, rev, askedAt),
    disownAccountAhead(did, rev, Date.now()),
    saveStatus(account, await statusWhenServed(run, account)),
    ...storeProfiles([{ did, rev, record: profile?.value }], 'read'),
    ...empty.map((collection) => forgetAllBut(did, collection, [], rev)),
  ])
  return { rev, empty }
}

/** Any other comparison finds little that is new, and stores it at once. */
const usesBacklog = ({ settings, workload }: Run, { isNew }: DueAccount): boolean =>
  settings.dailyWriteBudget !== undefined && (isNew === 1 || workload.backlog > 0)

async function readPage(run: Run, pds: Service, account: DueAccount, rev: string, at: Progress): Promise<Progress> {
  const { did } = account
  const collection = MIRRORED_COLLECTIONS[at.collection] ?? ''
  const { records: listed, cursor } = await listRecordsPage(pds, did, collection, at.cursor)
  const records = listed.filter(({ value }) => !isExpired(run.settings, collection, value))
  const seen = [...at.seen, ...records.map(({ uri }) => addressOf(uri).rkey)]
  if (at.pages >= MAX_PAGES || seen.join('","').length > MAX_KEY_CHARACTERS) {
    throw new RangeError(`${collection} of ${did} is too long to compare`)
  }
  const rows = records.map((record) => admit(record.uri, rev, record))
  await run.db.batch([
    ...(usesBacklog(run, account) ? defer(rows, Date.now()) : storeRecords(rows, 'read', Date.now())),
    ...(cursor ? [] : [forgetAllBut(did, collection, seen, rev)]),
  ])
  return cursor
    ? { ...at, cursor, seen, pages: at.pages + 1 }
    : { ...at, cursor: undefined, seen: [], pages: 0, collection: at.collection + 1 }
}

/** Spread out, so that accounts found together are not checked together for ever. */
export function nextCheckAt({ settings, workload }: Run): number {
  const least = settings.dailyWriteBudget === undefined || workload.ready ? 0 : FIRST_RECHECK
  return Date.now() + Math.round(Math.max(settings.recheckInterval, least) * (0.75 + Math.random() / 2))
}

/**
 * Makes the mirror of one account equal to its PDS: adds what is missing, replaces what is stale and forgets what is
 * gone, except where the stream has brought something newer. Stops and saves its place when the run is spent.
 */
export async function compareAccount(run: Run, account: DueAccount, from: Progress): Promise<void> {
  const pds = run.network.service(from.pds)
  let progress = !from.rev && run.afford(REQUESTS_TO_BEGIN) ? { ...from, ...(await begin(run, pds, account)) } : from
  const { rev, empty = [] } = progress
  while (rev && progress.collection < MIRRORED_COLLECTIONS.length) {
    if (empty.includes(MIRRORED_COLLECTIONS[progress.collection] ?? ''))
      progress = { ...progress, collection: progress.collection + 1 }
    else if (run.afford(1)) progress = await readPage(run, pds, account, rev, progress)
    else break
  }
  await run.db.batch(
    rev && progress.collection === MIRRORED_COLLECTIONS.length
      ? [saveSyncedRev(account, rev), dropTombstones(account.did), scheduleCheck(account, nextCheckAt(run), 0)]
      : [saveProgress(account, progress, Date.now())],
  )
}
