import { getLatestCommit } from '../../atproto/repo/repo.ts'
import { hasCode, XrpcError } from '../../atproto/xrpc.ts'
import type { Store } from '../../store/engine/database.ts'
import type { Intent } from '../../store/engine/intents.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import { markStuck } from '../../store/outbox/attempts.ts'
import { unblocked } from '../../store/outbox/order.ts'
import { followsEvent, intentsOf, seriesOfIntent } from '../../store/outbox/outbox.ts'
import { commitEach, commitTogether, prepare } from './commit.ts'
import { sendByCourier } from './couriers.ts'
import { SignInEndedError, StuckError } from './failures.ts'
import { assertNotUndone, noteLeaving, noteRevision, noteUnsent } from './maybe-sent.ts'
import { planAnswer } from './plan-answer.ts'
import { planDelete, planSave } from './plan-event.ts'
import { planRecord } from './plan-record.ts'
import { needsWholeRepository, reread } from './reread.ts'
import type { Sending, Write } from './write.ts'

const MAX_SWAPS = 3

/** The writes that take the confirmed records to what the intent asks for. None, if they are there already. */
function plan(store: Store, intent: Intent): Promise<Write[]> {
  if (intent.kind === 'answer') return planAnswer(store, intent)
  if (intent.kind === 'record') return planRecord(store, intent)
  return intent.kind === 'save' ? planSave(store, intent) : planDelete(store, intent)
}

/** Plans those of the intents that can still go. Any that needs the person is marked, and left out. */
async function planAll({ network: { store } }: Sending, account: string, attempted: Intent[]) {
  for (const uri of new Set(attempted.flatMap((intent) => seriesOfIntent(intent) ?? []))) {
    // Most people host no series, and so never load the code for one.
    await (await import('../../store/series/rebase.ts')).rebaseSeries(store, uri)
  }
  // That may have added dates to the batch.
  const ready = async () => {
    const free = unblocked(await intentsOf(store, account))
    const first = free.find(({ id }) => attempted.some((intent) => intent.id === id))
    return free.filter((intent) => intent === first || (intent.batch !== undefined && intent.batch === first?.batch))
  }
  const planned = new Map<number, Write[]>()
  const intents = await ready()
  for (const intent of intents) {
    try {
      const writes = await plan(store, intent)
      assertNotUndone(intent, writes)
      planned.set(intent.id, writes)
    } catch (error) {
      if (!(error instanceof StuckError)) throw error
      await markStuck(store, intent.id, error.problem)
    }
  }
  // One that has just stuck may hold others back.
  const free = new Set(
    (planned.size < intents.length ? unblocked(await intentsOf(store, account)) : intents).map(({ id }) => id),
  )
  const going = intents.filter(({ id }) => free.has(id) && planned.has(id))
  return { intents: going, writes: going.flatMap(({ id }) => planned.get(id) ?? []) }
}

/** Moving, deleting or publishing again is of the event in any collection. Only the whole repository can vouch for that. */
const isOneCommit = (intents: Intent[], writes: Write[]): boolean =>
  needsWholeRepository(intents) ||
  intents.some(
    (intent) =>
      intent.kind === 'delete' ||
      (intent.kind === 'save' && (writes.length > 1 || !!intent.firstSent)) ||
      (followsEvent(intent) && writes.length > 1),
  )

/** The server turned the write down, so it did not land. */
const isTurnedDown = (error: unknown): boolean =>
  error instanceof SignInEndedError || (error instanceof XrpcError && error.status < 500 && error.status !== 408)

const isFirstCreate = (intent: Intent): boolean =>
  (intent.kind === 'save' || intent.kind === 'record') &&
  intent.attempts === 1 &&
  !!intent.value &&
  !intent.base &&
  !intent.firstSent

/** What a finished attempt sent, and what is now held. */
export interface Sent {
  intents: Intent[]
  updates: RecordUpdate[]
}

/** One attempt at an intent, or a batch of them. `rsvpsAreFresh` spares listing them again for each answer. */
export async function send(sending: Sending, did: string, attempted: Intent[], rsvpsAreFresh: boolean): Promise<Sent> {
  const { store } = sending.network
  const carried = await sendByCourier(sending, did, attempted)
  if (carried) return { intents: attempted, updates: carried }
  // A swap cannot reveal an RSVP under another key, nor that an edit which looks done has been undone since.
  let isFresh = attempted.every((intent) => (intent.kind === 'answer' ? rsvpsAreFresh : isFirstCreate(intent)))
  for (let swaps = 1; ; swaps++, isFresh = false) {
    const head = await getLatestCommit(sending.pds, did)
    await noteRevision(store, did, head.rev)
    await reread(sending, attempted, isFresh)
    const { intents, writes } = await planAll(sending, did, attempted)
    if (!writes.length) return { intents, updates: [] }

    const outgoing = await prepare(sending, writes)
    if (!(await noteLeaving(store, intents, head.rev))) continue
    try {
      const updates = await (isOneCommit(intents, writes)
        ? commitTogether(sending, did, outgoing, head.cid)
        : commitEach(sending, outgoing))
      return { intents, updates }
    } catch (error) {
      if (isTurnedDown(error) && (writes.length === 1 || isOneCommit(intents, writes))) await noteUnsent(store, intents)
      if (!hasCode(error, 'InvalidSwap') || swaps >= MAX_SWAPS) throw error
    }
  }
}
