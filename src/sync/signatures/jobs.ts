import type { Evidence } from '../../domain/attest/evidence.ts'
import { isCalledOff } from '../../domain/event/event.ts'
import { can } from '../../domain/event/permissions.ts'
import { logged } from '../../lib/error-log.ts'
import { DAY, HOUR, MINUTE } from '../../lib/time/instants.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { calendarOf } from '../../store/event/views.ts'
import { guestBookOf } from '../../store/guests/stored-guests.ts'
import type { Network } from '../network.ts'
import { checkSignedAnswers, fillPlaces } from './door.ts'
import { refreshedEvidence, storedEvidence } from './evidence.ts'
import { checkHostKey } from './host-key.ts'
import { fetchPassKeys } from './pass-keys.ts'
import { passKeyOf, prepareForDoor } from './pass.ts'
import { reviewOffers } from './review-offers.ts'

const EVIDENCE_LIFETIME = HOUR
const KEY_CHECK_LIFETIME = MINUTE
/** From this long before an event, both sides keep what the door needs. */
const DOOR_LEAD = 2 * DAY

/** Nobody is confirmed while these are fetched. The door's own page fetches the rest. */
const KEYS_IN_BACKGROUND = 500

const preparedAt = new Map<string, number>()

/** Fetches what the door needs once the event is near, and again each hour. */
async function prepareIfDue({ now }: Network, { uri, event }: ShownEvent, prepare: () => Promise<unknown>) {
  const isNear = (event.startsAt ?? Infinity) < now() + DOOR_LEAD
  if (!isNear || now() - (preparedAt.get(uri) ?? 0) <= EVIDENCE_LIFETIME) return
  await prepare()
  preparedAt.set(uri, now())
}

async function prepareGuestPass(network: Network, shown: ShownEvent, evidence: Evidence | undefined): Promise<void> {
  const { viewer, value, answer, confirmed } = shown
  // Publishing a key as the count rises would give a discreet guest away, so theirs waits until it is needed.
  if (!confirmed && !(value?.admission && answer.status === 'going' && !answer.discretion)) return
  await passKeyOf(network.store, viewer, network.now())
  if (evidence)
    await prepareIfDue(network, shown, () => prepareForDoor(network, shown, evidence)).catch(
      logged('get ready for the door'),
    )
}

async function admitGuests(network: Network, shown: ShownEvent, evidence: Evidence): Promise<void> {
  await checkSignedAnswers(network, shown, evidence)
  await navigator.locks.request('muster-places', () => fillPlaces(network, shown))
  const hasDoor = (await guestBookOf(network.store, shown)).guests.some(({ standing }) => standing === 'confirmed')
  if (hasDoor) await prepareIfDue(network, shown, () => fetchPassKeys(network, shown, { atMost: KEYS_IN_BACKGROUND }))
}

/** Verifies an account's offers and key, prepares its passes, and fills the places of the events that it hosts. */
export async function runSignatureJobs(network: Network, account: string, online: boolean): Promise<void> {
  const { store, now } = network
  const fresh = online ? refreshedEvidence(network, EVIDENCE_LIFETIME) : undefined
  const stored = storedEvidence(store)
  await Promise.all([
    reviewOffers(store, account, { usual: fresh ?? stored, latest: online ? refreshedEvidence(network, 0) : stored }),
    online && checkHostKey(network, account, KEY_CHECK_LIFETIME),
  ])
  for (const shown of await calendarOf(store, account, { from: now() })) {
    if (shown.removed || isCalledOff(shown.event.status)) continue
    if (!can(account, 'manageGuests', shown)) await prepareGuestPass(network, shown, fresh)
    else if (fresh && (await store.accounts.get(account))?.reconciledRev) await admitGuests(network, shown, fresh)
  }
}
