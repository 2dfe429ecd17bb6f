/**
 * Sends the outbox. It guarantees that:
 * - an intent leaves only in the transaction that stores what the PDS confirmed;
 * - every attempt starts from the confirmed record and writes with a swap, so a repeat changes nothing;
 * - an intent whose basis has changed in a way that the person could mind is not sent until they say so;
 * - an intent that is stuck or waiting holds back only those that depend on it.
 * The caller must hold the sending lock.
 */
import { notifyOfUpdate } from '../../atproto/api/index-api.ts'
import type { Service } from '../../atproto/xrpc.ts'
import { isEventCollection, isRsvpCollection } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { logError, logged } from '../../lib/error-log.ts'
import { DAY, MINUTE, SECOND } from '../../lib/time/instants.ts'
import { noteSignInEnded } from '../../store/account/renewal.ts'
import { ingest } from '../../store/engine/ingest.ts'
import type { Intent } from '../../store/engine/intents.ts'
import { beginAttempt, markStuck, updateIntent } from '../../store/outbox/attempts.ts'
import { unblocked } from '../../store/outbox/order.ts'
import { intentsOf } from '../../store/outbox/outbox.ts'
import { writeWithEviction } from '../../store/quota/quota.ts'
import type { Network } from '../network.ts'
import { classify, StuckError } from './failures.ts'
import { type Sent, send } from './send.ts'

const MAX_BACKOFF = 5 * MINUTE
const MAX_NOTIFIED = 3

/** Gives an account's PDS, signed in, or throws `SignInEndedError`. */
export type OpenSession = (did: string) => Promise<Service>

const backoff = (attempts: number) => Math.min(SECOND * 2 ** attempts, MAX_BACKOFF)

/** A time further off than any wait was set by a clock that has since been turned back, and is not kept. */
const dueAt = (time = 0, longestWait: number, now: number) => (time - now > longestWait ? 0 : time)

async function settle({ store, index, now }: Network, did: string, { intents, updates }: Sent): Promise<void> {
  await writeWithEviction(store, ['records', 'outbox'], async () => {
    if (await store.accounts.get(did)) await ingest(store, updates, 'pds', now())
    for (const { uri, record } of updates) if (!record) await store.records.update(uri, { deletedHere: true })
    await store.outbox.bulkDelete(intents.map(({ id }) => id))
  })
  // Only a head start for the index, which hears the stream too.
  const listed = updates.filter(({ uri }) =>
    [isEventCollection, isRsvpCollection].some((is) => is(addressOf(uri).collection)),
  )
  for (const { uri } of listed.slice(0, MAX_NOTIFIED))
    notifyOfUpdate(index, uri).catch(logged('tell the index of a write'))
}

async function recordFailure({ store, now }: Network, intent: Intent, error: unknown): Promise<void> {
  const failure = classify(error)
  const retryAt = (wait = 0) => now() + Math.max(wait, backoff(intent.attempts))
  const pauseUntil = (pausedUntil: number) =>
    store.write(['accounts'], () => store.accounts.update(intent.account, { pausedUntil }))
  // A refused batch does not say which of its intents was at fault, so each is tried alone.
  if (failure.kind === 'stuck' && intent.batch) await updateIntent(store, intent.id, { batch: undefined })
  else if (failure.kind === 'stuck') await markStuck(store, intent.id, failure.problem)
  else if (failure.kind === 'signInEnded') await noteSignInEnded(store, intent.account)
  else if (failure.kind === 'rateLimited') await pauseUntil(retryAt(failure.wait))
  else await updateIntent(store, intent.id, { notBefore: retryAt(), lastError: String(error) })
}

/** Sends what one account can, and gives the time at which there will be more to try. */
async function drainAccount(network: Network, openSession: OpenSession, did: string, eager: boolean) {
  const { store, now } = network
  const tried = new Set<number>()
  /** One listing of the RSVPs serves every answer that was given before it, which is those up to this number. */
  let listedFor = 0
  for (;;) {
    const account = await store.accounts.get(did)
    const ready = unblocked(await intentsOf(store, did))
    if (!account || account.signInEnded || !ready.length) return Infinity
    const pausedUntil = dueAt(account.pausedUntil, DAY, now())
    if (pausedUntil > now()) return pausedUntil

    const retryAt = ({ notBefore }: Intent) => dueAt(notBefore, MAX_BACKOFF, now())
    const next = ready.find((intent) => (eager && !tried.has(intent.id)) || retryAt(intent) <= now())
    if (!next) return Math.min(...ready.map(retryAt))
    const due = next.batch ? ready.filter(({ batch }) => batch === next.batch) : [next]
    for (const { id } of due) tried.add(id)
    const intents = await beginAttempt(
      store,
      due.map(({ id }) => id),
    )
    const [first] = intents
    if (!first) continue
    const rsvpsAreFresh = first.id <= listedFor
    try {
      const sending = { network, pds: await openSession(did) }
      await settle(network, did, await send(sending, did, intents, rsvpsAreFresh))
      // For a sealed answer the Worker is not asked, so the discreet ones are still to be listed.
      if (first.kind === 'answer' && !first.answerKey && !rsvpsAreFresh)
        listedFor = Math.max(...ready.map(({ id }) => id))
    } catch (error) {
      listedFor = 0
      if (!(error instanceof StuckError)) logError('send a change', error)
      for (const intent of intents) await recordFailure(network, intent, error)
      if (classify(error).kind === 'unreachable') return now() + backoff(first.attempts)
    }
  }
}

/**
 * Sends every account's outbox and gives the time to try again, or Infinity if nothing will go by itself.
 * `eager` skips our own back-off, for when the signal has just come back; it never skips a wait that the PDS asked for.
 */
export async function drainOutbox(network: Network, openSession: OpenSession, eager: boolean): Promise<number> {
  let retryAt = Infinity
  for (const did of await network.store.accounts.toCollection().primaryKeys()) {
    retryAt = Math.min(retryAt, await drainAccount(network, openSession, did, eager))
  }
  return retryAt
}
