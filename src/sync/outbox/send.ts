import { getLatestCommit } from '../../atproto/repo.ts'
import { hasCode } from '../../atproto/xrpc.ts'
import { DISCREET_RSVP, RSVP_COLLECTIONS, SEALED_ANSWER } from '../../core/records/collections.ts'
import { addressOf } from '../../core/records/uris.ts'
import { sealOf } from '../../core/sealed/seal.ts'
import { applySightings, type Sighting } from '../../store/confirmed.ts'
import type { Store } from '../../store/database.ts'
import { urisOfRecord } from '../../store/own-records.ts'
import type { Intent } from '../../store/intents.ts'
import { openSealed } from '../../store/sealed/open-sealed.ts'
import { fetchSighting, reconcile } from '../reconcile.ts'
import { fetchEventFromPds } from '../refresh-event.ts'
import { fetchDiscreet } from '../vault.ts'
import { commitEach, commitTogether } from './commit.ts'
import { planAnswer } from './plan-answer.ts'
import { planDelete, planSave } from './plan-event.ts'
import { planRecord } from './plan-record.ts'
import type { Sending, Write } from './write.ts'

const MAX_SWAPS = 3

/** The writes that take the confirmed records to what the intent asks for. None, if they are there already. */
function plan(store: Store, intent: Intent): Promise<Write[]> {
  if (intent.kind === 'answer') return planAnswer(store, intent)
  if (intent.kind === 'record') return planRecord(store, intent)
  return intent.kind === 'save' ? planSave(store, intent) : planDelete(store, intent)
}

async function reread({ network, pds }: Sending, intent: Intent): Promise<void> {
  if (intent.kind === 'answer') return reconcile(network, intent.account, [...RSVP_COLLECTIONS, SEALED_ANSWER])
  if (intent.kind !== 'record') {
    // An attempt that was cut short can leave a public copy beside a sealed one.
    const everyCopy = intent.kind === 'delete' || !!(sealOf(intent.value) ?? sealOf(intent.base))
    return fetchEventFromPds(network, intent.eventUri, { everyCopy })
  }
  if (addressOf(intent.uri).collection === DISCREET_RSVP) return
  const sightings = await Promise.all(urisOfRecord(intent.uri).map((uri) => fetchSighting(pds, uri)))
  await applySightings(network.store, sightings, 'pds', network.now())
  await openSealed(network.store)
}

export async function sendOne(sending: Sending, intent: Intent, rsvpsAreFresh: boolean): Promise<Sighting[]> {
  // A swap cannot reveal an RSVP under another key, nor that an edit which looks done has been undone since.
  const isNew = intent.attempts === 1 && intent.kind !== 'delete' && !(intent.kind === 'save' && intent.base)
  if (intent.kind === 'answer' ? !rsvpsAreFresh : !isNew) await reread(sending, intent)
  if (intent.kind === 'answer' && intent.discretion && !intent.answerKey)
    await fetchDiscreet(sending.network, intent.account)
  for (let swaps = 1; ; swaps++) {
    try {
      return await commitEach(sending, await plan(sending.network.store, intent))
    } catch (error) {
      if (!hasCode(error, 'InvalidSwap') || swaps === MAX_SWAPS) throw error
      await reread(sending, intent)
    }
  }
}

/** Sends intents as one commit. A batch cannot swap single records, so it swaps the whole repository. */
export async function sendBatch(sending: Sending, did: string, intents: Intent[]): Promise<Sighting[]> {
  const { cid } = await getLatestCommit(sending.pds, did)
  await reconcile(sending.network, did)
  const writes = await Promise.all(intents.map((intent) => plan(sending.network.store, intent)))
  return commitTogether(sending, did, writes.flat(), cid)
}
