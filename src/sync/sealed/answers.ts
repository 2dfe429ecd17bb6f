import pLimit from 'p-limit'
import { listSealedAnswers, type SealedAnswersPage } from '../../atproto/api/vault-api.ts'
import { SEALED_ANSWER } from '../../domain/records/nsids.ts'
import { answersUnder } from '../../domain/sealed/answer-address.ts'
import type { Seal } from '../../domain/sealed/seal.ts'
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

const limit = pLimit(4)

type Listed = Partial<SealedAnswersPage['answers'][number]> & { uri: string }

/** From the guest's own PDS, so that the index does not learn which answers belong together. */
async function fetchAnswer(network: Network, { uri, cid, changedAt }: Listed): Promise<void> {
  const { store } = network
  const known = await store.records.get(uri)
  // Every device queues by the index's clock, whichever versions of the answer it has seen, and however.
  const seenAt = readInstant(changedAt)
  if (changedAt && cid === (known?.deleted ? undefined : known?.cid)) {
    if (!isLive(known)) return
    const { rev, value } = known
    return ingest(store, [{ uri, rev, record: { cid: known.cid, value }, seenAt }], 'index', network.now())
  }
  const update = await lookUpRecord(network, uri)
  await ingest(store, [{ ...update, streamedAt: seenAt, seenAt }], 'pds', network.now())
}

/** Finds an event's answers among all sealed ones, going on from where `known` stopped. */
export async function fetchSealedAnswers(
  network: Network,
  { eventUri, createdAt = 0 }: { eventUri: string; createdAt?: number },
  { answerKeys }: Seal,
  known: GuestListRow['search'],
): Promise<Pick<GuestListRow, 'complete' | 'search'>> {
  const { store, index } = network
  const [key = ''] = answerKeys
  // A whole month, or the time would single out the event. The day is for a host whose clock ran fast.
  const since = monthStart(writeInstant(Math.max(0, Math.min(createdAt, network.now()) - DAY)).slice(0, 10))
  let search = known?.key === key ? known : undefined
  const found = new Map<string, Listed>()
  let more = true
  for (let pages = 0; more && pages < MAX_PAGES; pages++) {
    const page = await listSealedAnswers(index, since, search?.cursor)
    const held = page.reset ? await store.records.where({ eventUri }).toArray() : []
    for (const { uri, collection } of held) if (collection === SEALED_ANSWER) found.set(uri, { uri })
    const listed = new Map(page.answers.map((answer) => [answer.uri, answer]))
    for (const answerKey of answerKeys) {
      for (const uri of await answersUnder(answerKey, [...listed.keys()])) found.set(uri, listed.get(uri) ?? { uri })
    }
    search = { key, cursor: page.cursor }
    more = page.more
  }
  const fetching = [...found.values()].map((answer) => limit(() => fetchAnswer(network, answer)))
  // A guest whose PDS did not answer is asked again next time.
  return { complete: !more, search: (await countFailures('fetch a sealed answer', fetching)) ? known : search }
}
