import type { StreamCommit, StreamMessage } from '../../src/atproto/repo/jetstream.ts'
import { PROFILE } from '../../src/domain/records/nsids.ts'
import { isAheadOf } from '../../src/domain/records/revisions.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { enrol, requestCheck, type StatusChange, storeProfiles, storeStatuses } from '../catalog/accounts.ts'
import type { Database } from '../catalog/database.ts'
import { type RecordRow, storeRecords } from '../catalog/records.ts'
import { advanceStream, restartBackfill } from '../catalog/state.ts'
import { admit, MIRRORED_COLLECTIONS } from './admit.ts'
import { timeOf } from './subscription.ts'

export const isCalendarCommit = (message: StreamMessage): message is StreamCommit =>
  message.kind === 'commit' && MIRRORED_COLLECTIONS.includes(message.collection)

function newestOfEach<T>(items: T[], key: (item: T) => string, age: (item: T) => string | number): T[] {
  const newest = new Map<string, T>()
  for (const item of items) {
    const held = newest.get(key(item))
    if (!held || age(item) >= age(held)) newest.set(key(item), item)
  }
  return [...newest.values()]
}

const newestCommits = (commits: StreamCommit[]): StreamCommit[] =>
  newestOfEach(
    commits,
    ({ uri }) => uri,
    ({ rev }) => rev,
  )

function statusChanges(messages: StreamMessage[]): StatusChange[] {
  const changes = messages
    .filter((message) => message.kind === 'account')
    .map(({ did, timeUs, active, status }) => ({ did, timeUs, status: active ? null : (status ?? 'inactive') }))
  return newestOfEach(
    changes,
    ({ did }) => did,
    ({ timeUs }) => timeUs,
  )
}

/** An answer has the stream's time, so that those stored together, as after an outage, keep their order in a queue. */
function rowOf({ uri, rev, record, timeUs }: StreamCommit, cursorUs: number, now: number): RecordRow {
  const row = admit(uri, rev, record)
  return row.isRsvp ? { ...row, arrivedAt: Math.min(now, Math.floor(Math.max(timeUs, cursorUs) / 1000)) } : row
}

/**
 * Stores a stretch of the stream, and the cursor that covers it, in one transaction. It takes the cursor before and
 * gives the cursor after. Storing a stretch again changes nothing. Pinned by worker/ingest/recovery.test.ts.
 */
export async function storeMessages(
  db: Database,
  messages: StreamMessage[],
  cursorUs: number,
  now: number,
): Promise<number> {
  const { commits = [], refused = [] } = Object.groupBy(
    messages.filter((message) => message.kind === 'commit'),
    ({ rev }) => (isAheadOf(rev, now) ? 'refused' : 'commits'),
  )
  const calendar = newestCommits(commits.filter(isCalendarCommit))
  const profiles = newestCommits(
    commits.filter(({ uri, collection }) => collection === PROFILE && addressOf(uri).rkey === 'self'),
  )
  // The stream is trusted to say that an identity or repository changed, and the PDS to say how.
  const changed = messages.flatMap((message) => ('did' in message && message.kind !== 'commit' ? message.did : []))
  const unusable = messages.filter((message) => message.kind === 'unusable' && (message.timeUs ?? Infinity) > cursorUs)
  const latestUs = messages.reduce((latest, message) => Math.max(latest, timeOf(message) ?? 0), 0)
  const hasGap = messages.some(({ kind }) => kind === 'gap')
  // A host whose clock runs ahead must not make the next connection skip anything.
  const nextUs = hasGap ? now * 1000 : Math.max(cursorUs, Math.min(latestUs, now * 1000))

  await db.batch([
    ...enrol([...calendar, ...refused.filter(isCalendarCommit)].map(({ did }) => did)),
    ...storeStatuses(statusChanges(messages)),
    // A revision from the future may only be a PDS's bad clock, so what it wrote is read from there.
    ...requestCheck([...changed, ...refused.map(({ did }) => did)]),
    ...storeRecords(
      calendar.map((commit) => rowOf(commit, cursorUs, now)),
      'commit',
      now,
    ),
    ...storeProfiles(
      profiles.map(({ did, rev, record }) => ({ did, rev, record: record?.value })),
      'commit',
    ),
    advanceStream(nextUs, unusable.length),
    ...(hasGap ? restartBackfill(nextUs) : []),
  ])
  return nextUs
}
