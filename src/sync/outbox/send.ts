import { getLatestCommit } from '../../atproto/repo.ts'
import { hasCode } from '../../atproto/xrpc.ts'
import { RSVP_COLLECTIONS } from '../../core/records/collections.ts'
import { applySightings, type Sighting } from '../../store/confirmed.ts'
import type { Store } from '../../store/database.ts'
import type { Intent } from '../../store/rows.ts'
import { fetchSighting, reconcile } from '../reconcile.ts'
import { fetchEventFromPds } from '../refresh-event.ts'
import { commitEach, commitTogether, type Sending, type Write } from './commit.ts'
import { planAnswer } from './plan-answer.ts'
import { planDelete, planSave } from './plan-event.ts'
import { planRecord } from './plan-record.ts'

const MAX_SWAPS = 3

/** The writes that take the confirmed records to what the intent asks for. None, if they are there already. */
function plan(store: Store, intent: Intent): Promise<Write[]> {
  if (intent.kind === 'answer') return planAnswer(store, intent)
  if (intent.kind === 'record') return planRecord(store, intent)
  return intent.kind === 'save' ? planSave(store, intent) : planDelete(store, intent)
}

async function reread({ network, pds }: Sending, intent: Intent): Promise<void> {
  if (intent.kind === 'answer') await reconcile(network, intent.account, RSVP_COLLECTIONS)
  else if (intent.kind !== 'record') await fetchEventFromPds(network, intent.eventUri)
  else await applySightings(network.store, [await fetchSighting(pds, intent.uri)], 'pds', network.now())
}

export async function sendOne(sending: Sending, intent: Intent, rsvpsAreFresh: boolean): Promise<Sighting[]> {
  // A swap cannot reveal an RSVP under another key, nor that an edit which looks done has been undone since.
  if (intent.kind === 'answer' ? !rsvpsAreFresh : intent.attempts > 1 || (intent.kind === 'save' && intent.base)) {
    await reread(sending, intent)
  }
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
