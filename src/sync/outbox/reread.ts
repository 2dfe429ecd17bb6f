// What must be read before an intent is planned, so that the plan starts from how things stand now.
import { getEvent } from '../../atproto/api/index-api.ts'
import { XrpcError } from '../../atproto/xrpc.ts'
import { DISCREET_RSVP, SEALED_EVENT } from '../../domain/records/nsids.ts'
import { isRsvpForm } from '../../domain/records/registry.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { logError } from '../../lib/error-log.ts'
import { rowsAbout } from '../../store/account/access.ts'
import { ingest } from '../../store/engine/ingest.ts'
import type { AnswerIntent, EventIntent, Intent } from '../../store/engine/intents.ts'
import { exists } from '../../store/engine/records.ts'
import { followsEvent, isAboutEvent, seriesOfIntent } from '../../store/outbox/outbox.ts'
import { eventRow } from '../../store/outbox/overlay.ts'
import { isDiscreet } from '../../store/rsvp/discreet.ts'
import { lockedCopy } from '../../store/sealed/locked.ts'
import { fetchRecord, reconcile } from '../catch-up/reconcile.ts'
import { fetchEventFromPds } from '../catch-up/refresh-event.ts'
import type { Network } from '../network.ts'
import { fetchFollowerKeys } from '../sealed/follower-keys.ts'
import { fetchDiscreet } from '../session/vault.ts'
import { SignInEndedError } from './failures.ts'
import type { Sending } from './write.ts'

type AboutEvent = Pick<EventIntent, 'eventUri' | 'account'>

const rowsOf = ({ store }: Network, { eventUri, account }: AboutEvent) => rowsAbout(store, eventUri, account)

/** Whether the Worker has held the answer, or is to, or may because another device has taken it out of the PDS. */
async function needsVault(network: Network, intent: AnswerIntent) {
  const { account, discretion, answerKey, seen } = intent
  const own = (await rowsOf(network, intent)).filter((row) => row.did === account && isRsvpForm(row.collection))
  const wasDiscreet = seen?.some((state) => state?.seenBy === 'host' || state?.seenBy === 'anonymous')
  if (wasDiscreet || own.some((row) => isDiscreet(row) && exists(row))) return true
  if (answerKey) return false
  return !!discretion || (!own.some(exists) && own.some((row) => !row.deletedHere && !isDiscreet(row)))
}

/** An answer with no sign of being at the Worker does not wait for it to be up. */
async function rereadVault(network: Network, account: string, answers: AnswerIntent[], isFresh: boolean) {
  const isNeeded = (await Promise.all(answers.map((answer) => needsVault(network, answer)))).includes(true)
  if (!isNeeded && (isFresh || answers.every(({ answerKey }) => answerKey))) return
  await fetchDiscreet(network, account).catch((error: unknown) => {
    if (isNeeded || error instanceof SignInEndedError) throw error
    logError('fetch the discreet answers', error)
  })
}

/**
 * An answer or note sealed with a replaced key, or given in the open to an event that has been sealed, never reaches the host.
 * A public event is looked up in the index, so that its host's PDS cannot tie a discreet answer to an address.
 */
async function rereadEvent(network: Network, intent: AboutEvent & { answerKey?: string }): Promise<void> {
  const { eventUri, answerKey } = intent
  const rows = await rowsOf(network, intent)
  const isSealed = !!answerKey || !!lockedCopy(rows) || !!sealOf(eventRow(rows)?.value)
  try {
    if (isSealed || !(await getEvent(network.index, eventUri))) await fetchEventFromPds(network, eventUri)
  } catch (error) {
    // Another's server being down holds back this answer alone, and only if it has to be sealed.
    if (isSealed) throw new XrpcError(503, 'Unavailable', `The event could not be read: ${String(error)}`)
    logError('read the event of an answer', error)
  }
}

async function rereadOwn({ network, pds }: Sending, intent: Intent): Promise<void> {
  if (intent.kind === 'answer') return reconcile(network, intent.account)
  if (intent.kind !== 'record') {
    // The device may hold a copy that has since moved, and the first release could leave one in each collection.
    const isOrWasSealed = (await rowsOf(network, intent)).some((row) => row.collection === SEALED_EVENT && exists(row))
    const everyCopy = intent.kind === 'delete' || isOrWasSealed || !!(sealOf(intent.value) ?? sealOf(intent.base))
    return fetchEventFromPds(network, intent.eventUri, { everyCopy })
  }
  if (addressOf(intent.uri).collection === DISCREET_RSVP) return
  const updates = await Promise.all(
    network.store.model.registry.addressesOf(intent.uri).map((uri) => fetchRecord(pds, uri)),
  )
  await ingest(network.store, updates, 'pds', network.now())
}

/** An event that another device has sealed for followers opens with the key that it left at the Worker. */
async function fetchMissingKeys(network: Network, intents: Intent[]): Promise<void> {
  const hosts = new Map<string, string>()
  for (const intent of intents) {
    const isLocked = (isAboutEvent(intent) || followsEvent(intent)) && lockedCopy(await rowsOf(network, intent))
    const uri = isLocked ? intent.eventUri : seriesOfIntent(intent)
    if (uri) hosts.set(addressOf(uri).repo, intent.account)
  }
  for (const [host, account] of hosts) await fetchFollowerKeys(network, host, account)
}

/** Intents that are written together, or that belong to a series, depend on more than their own records. */
export const needsWholeRepository = (intents: Intent[]): boolean =>
  intents.some((intent) => intent.batch !== undefined || seriesOfIntent(intent))

/** `isFresh` says that the account's own records need no reading: they were just read, or the write is a first create. */
export async function reread(sending: Sending, intents: Intent[], isFresh: boolean): Promise<void> {
  const { network } = sending
  const [first] = intents
  if (!first) return
  if (needsWholeRepository(intents)) await reconcile(network, first.account)
  else if (!isFresh) await rereadOwn(sending, first)

  const answers = intents.filter((intent) => intent.kind === 'answer')
  if (answers.length) await rereadVault(network, first.account, answers, isFresh)
  for (const answer of answers) if (answer.status && !answer.offer) await rereadEvent(network, answer)
  for (const intent of intents.filter(followsEvent)) await rereadEvent(network, intent)
  await fetchMissingKeys(network, intents)
}
