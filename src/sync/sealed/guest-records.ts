import pLimit from 'p-limit'
import { findSealed, listUntaggedAnswers, type SealedAnswersPage } from '../../atproto/api/vault-api.ts'
import type { HostedEvent } from '../../domain/event/permissions.ts'
import { notesOn } from '../../domain/note/declarations.ts'
import { announcersOf } from '../../domain/note/note.ts'
import { SEALED_NOTE } from '../../domain/records/nsids.ts'
import { addressOf, repoOf } from '../../domain/records/uris.ts'
import { answersUnder } from '../../domain/sealed/answer-address.ts'
import type { Seal } from '../../domain/sealed/seal.ts'
import { readWindows } from '../../domain/sealed/tags.ts'
import { countFailures } from '../../lib/error-log.ts'
import { monthStart } from '../../lib/time/days.ts'
import { DAY, readInstant, writeInstant } from '../../lib/time/instants.ts'
import { ingest } from '../../store/engine/ingest.ts'
import { isLive } from '../../store/engine/records.ts'
import type { GuestListRow } from '../../store/engine/rows.ts'
import { lookUpRecord } from '../catch-up/reconcile.ts'
import type { Network } from '../network.ts'

/** Of a thousand addresses. A longer list is finished at the next refresh. */
const MAX_PAGES = 20
const MAX_NOTES = 200

const limit = pLimit(4)

type Listed = Partial<SealedAnswersPage['answers'][number]> & { uri: string }

/** From its author's PDS, since the index keeps only its address. */
async function fetchSealed(network: Network, { uri, cid, changedAt }: Listed): Promise<void> {
  const { store } = network
  const known = await store.records.get(uri)
  // Every device queues by the index's clock, whichever versions of the answer it has seen, and however.
  const seenAt = readInstant(changedAt)
  if (changedAt && cid === (known?.deleted ? undefined : known?.cid)) {
    if (!isLive(known) || known.collection === SEALED_NOTE) return
    const { rev, value } = known
    return ingest(store, [{ uri, rev, record: { cid: known.cid, value }, seenAt }], 'index', network.now())
  }
  const update = await lookUpRecord(network, uri)
  await ingest(store, [{ ...update, streamedAt: seenAt, seenAt }], 'pds', network.now())
}

/** The answers that bear no tag can only be recognised among all such. It goes on from where `known` stopped. */
async function findUntagged(network: Network, createdAt: number, answerKeys: string[], known: GuestListRow['search']) {
  const [key = ''] = answerKeys
  // A whole month, or the time would single out the event. The day is for a host whose clock ran fast.
  const since = monthStart(writeInstant(Math.max(0, Math.min(createdAt, network.now()) - DAY)).slice(0, 10))
  let search = known?.key === key ? known : undefined
  const found: Listed[] = []
  let [more, isReset] = [true, false]
  for (let pages = 0; more && pages < MAX_PAGES; pages++) {
    const page = await listUntaggedAnswers(network.index, since, search?.cursor)
    for (const answerKey of answerKeys) {
      const ours = await answersUnder(
        answerKey,
        page.answers.map(({ uri }) => uri),
      )
      found.push(...page.answers.filter(({ uri }) => ours.includes(uri)))
    }
    search = { key, cursor: page.cursor }
    isReset ||= !!page.reset
    more = page.more
  }
  return { found, search, isReset, complete: !more }
}

async function findTagged({ index }: Network, eventUri: string, answerKeys: string[]): Promise<Listed[]> {
  const windows = await Promise.all(
    answerKeys.map((key) => readWindows(key, eventUri, (tags) => findSealed(index, tags))),
  )
  return windows.flat().flatMap(({ found }) => found)
}

/** Each is a request to its author's PDS, so of a long conversation only the hosts' notes and the latest are read. */
function notesToRead(listed: Listed[], event: HostedEvent): Listed[] {
  const hosts = announcersOf(event)
  const newest = listed
    .map((each) => ({ ...each, author: repoOf(each.uri) }))
    .toSorted((a, b) => (addressOf(a.uri).rkey < addressOf(b.uri).rkey ? 1 : -1))
  const { ofHosts = [], ofGuests = [] } = Object.groupBy(newest, ({ author }) =>
    hosts.includes(author) ? 'ofHosts' : 'ofGuests',
  )
  const fewEach = [...Map.groupBy(ofGuests, ({ author }) => author).values()].flatMap((own) =>
    own.slice(0, MAX_NOTES / 4),
  )
  return [...ofHosts, ...ofGuests.filter((each) => fewEach.includes(each)).slice(0, MAX_NOTES)]
}

/** Finds a sealed event's answers and notes, and reads those that have changed. */
export async function fetchSealedRecords(
  network: Network,
  event: HostedEvent & { createdAt?: number },
  { answerKeys }: Seal,
  known: GuestListRow | undefined,
): Promise<Pick<GuestListRow, 'complete' | 'search'>> {
  const { uri: eventUri, createdAt = 0 } = event
  const [tagged, untagged] = await Promise.all([
    findTagged(network, eventUri, answerKeys),
    findUntagged(network, createdAt, answerKeys, known?.search),
  ])
  const listed = new Map([...untagged.found, ...tagged].map((each) => [each.uri, each]))
  const held = await network.store.records.where('eventUri').anyOf(eventUri, notesOn(eventUri)).toArray()
  // One that has lost its tag has been deleted, unless the index is only behind. Its PDS will say.
  const missing = held.filter(
    (row) =>
      isLive(row) &&
      row.openedWith &&
      answerKeys.includes(row.openedWith) &&
      !listed.has(row.uri) &&
      (row.tag ?? untagged.isReset),
  )
  const { notes = [], answers = [] } = Object.groupBy(listed.values(), ({ uri }) =>
    addressOf(uri).collection === SEALED_NOTE ? 'notes' : 'answers',
  )
  const wanted = [...answers, ...notesToRead(notes, event), ...missing.map(({ uri }) => ({ uri }))]
  const failures = await countFailures(
    'fetch a sealed record',
    wanted.map((each) => limit(() => fetchSealed(network, each))),
  )
  // A guest whose PDS did not answer is asked again next time.
  return { complete: untagged.complete, search: failures ? known?.search : untagged.search }
}
