/**
 * Sends the outbox. It guarantees that:
 * - an intent leaves only in the transaction that stores what the PDS confirmed;
 * - every attempt starts from the confirmed record and writes with a swap, so a repeat changes nothing;
 * - an intent that is stuck or waiting holds back only those that depend on it.
 * The caller must hold the sending lock.
 */
import { notifyOfUpdate } from '../../atproto/index-api.ts'
import { hasCode, type Service } from '../../atproto/xrpc.ts'
import { RSVP_COLLECTIONS } from '../../core/records/collections.ts'
import { MINUTE, SECOND } from '../../core/time/instants.ts'
import { applySightings, type Sighting } from '../../store/confirmed.ts'
import { beginAttempt, intentsOf, markStuck, unblocked } from '../../store/outbox.ts'
import { keep } from '../../store/room.ts'
import type { Intent } from '../../store/rows.ts'
import type { Network } from '../network.ts'
import { fetchSighting, reconcile } from '../reconcile.ts'
import { fetchEventFromPds } from '../refresh-event.ts'
import type { Sending } from './confirm.ts'
import { classify, type Failure } from './failures.ts'
import { sendAnswer } from './send-answer.ts'
import { sendDelete, sendSave } from './send-event.ts'
import { sendRecord } from './send-record.ts'

const MAX_SWAPS = 3
const MAX_BACKOFF = 5 * MINUTE

/** Gives an account's PDS, signed in, or throws `SignInEndedError`. */
export type OpenSession = (did: string) => Promise<Service>

const backoff = (attempts: number) => Math.min(SECOND * 2 ** attempts, MAX_BACKOFF)

function write(sending: Sending, intent: Intent): Promise<Sighting[]> {
  if (intent.kind === 'answer') return sendAnswer(sending, intent)
  if (intent.kind === 'record') return sendRecord(sending, intent)
  return intent.kind === 'save' ? sendSave(sending, intent) : sendDelete(sending, intent)
}

async function reread({ network, pds }: Sending, intent: Intent): Promise<void> {
  if (intent.kind === 'answer') await reconcile(network, intent.account, RSVP_COLLECTIONS)
  else if (intent.kind !== 'record') await fetchEventFromPds(network, intent.eventUri)
  else await applySightings(network.store, [await fetchSighting(pds, intent.uri)], 'pds', network.now())
}

async function send(sending: Sending, intent: Intent, rsvpsAreFresh: boolean): Promise<Sighting[]> {
  // A swap cannot reveal an RSVP under another key, nor that an edit which looks done has been undone since.
  if (intent.kind === 'answer' ? !rsvpsAreFresh : intent.attempts > 1 || (intent.kind === 'save' && intent.base)) {
    await reread(sending, intent)
  }
  for (let swaps = 1; ; swaps++) {
    try {
      return await write(sending, intent)
    } catch (error) {
      if (!hasCode(error, 'InvalidSwap') || swaps === MAX_SWAPS) throw error
      await reread(sending, intent)
    }
  }
}

async function settle({ store, index, now }: Network, intent: Intent, sightings: Sighting[]): Promise<void> {
  await keep(store, async () => {
    if (await store.accounts.get(intent.account)) await applySightings(store, sightings, 'pds', now())
    await store.outbox.delete(intent.id)
  })
  // Only a head start for the index, which hears the stream too.
  for (const { uri } of intent.kind === 'record' ? [] : sightings) notifyOfUpdate(index, uri).catch(() => undefined)
}

async function recordFailure({ store, now }: Network, intent: Intent, failure: Failure): Promise<void> {
  if (failure.kind === 'stuck') await markStuck(store, intent.id, failure.problem)
  else if (failure.kind === 'signInEnded') await store.accounts.update(intent.account, { signInEnded: true })
  else if (failure.kind === 'rateLimited')
    await store.accounts.update(intent.account, { pausedUntil: now() + failure.wait })
  else await store.outbox.update(intent.id, { notBefore: now() + backoff(intent.attempts) })
}

/** Sends what one account can, and gives the time at which there will be more to try. */
async function drainAccount(network: Network, openSession: OpenSession, did: string, eager: boolean) {
  const { store, now } = network
  const tried = new Set<number>()
  let rsvpsAreFresh = false
  for (;;) {
    const account = await store.accounts.get(did)
    const ready = unblocked(await intentsOf(store, did))
    if (!account || account.signInEnded || !ready.length) return Infinity
    if (account.pausedUntil && account.pausedUntil > now()) return account.pausedUntil

    const next = ready.find(({ id, notBefore = 0 }) => (eager && !tried.has(id)) || notBefore <= now())
    if (!next) return Math.min(...ready.map(({ notBefore = 0 }) => notBefore))
    tried.add(next.id)
    const intent = await beginAttempt(store, next.id)
    if (!intent) continue
    try {
      const sightings = await send({ network, pds: await openSession(did) }, intent, rsvpsAreFresh)
      rsvpsAreFresh ||= intent.kind === 'answer'
      await settle(network, intent, sightings)
    } catch (error) {
      const failure = classify(error)
      rsvpsAreFresh = false
      await recordFailure(network, intent, failure)
      if (failure.kind === 'unreachable') return now() + backoff(intent.attempts)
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
