import type { Evidence } from '../../domain/attest/evidence.ts'
import { isCalledOff } from '../../domain/event/event.ts'
import { can } from '../../domain/event/permissions.ts'
import { logged } from '../../lib/error-log.ts'
import { DAY, HOUR, MINUTE, SECOND } from '../../lib/time/instants.ts'
import { pause } from '../../lib/time/pause.ts'
import { hasDeskBusiness } from '../../store/admission/desk-state.ts'
import type { EventView } from '../../store/event/event-view.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { calendarOf } from '../../store/event/views.ts'
import { guestBookOf } from '../../store/guests/stored-guests.ts'
import { keepSeriesAccepted } from '../desk/co-hosting.ts'
import { fillPlaces, keepReceipts } from '../desk/fill-places.ts'
import { noteRoleLost, refreshDesks } from '../desk/refresh-desk.ts'
import { joinDoors } from '../door/join.ts'
import type { Network } from '../network.ts'
import { checkSignedAnswers } from './door.ts'
import { refreshedEvidence, storedEvidence } from './evidence.ts'
import { checkHostKey } from './host-key.ts'
import { fetchPassKeys } from './pass-keys.ts'
import { passKeyOf, prepareForDoor } from './pass.ts'
import { reviewOffers } from './review-offers.ts'

const EVIDENCE_LIFETIME = HOUR
const KEY_CHECK_LIFETIME = MINUTE
const SECOND_CHANCE = 3 * SECOND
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

/** With `heard`, the desk has just been read. Without it only the owner decides, as only their proofs can reach anyone. */
async function admitGuests(network: Network, shown: EventView, evidence: Evidence, heard: boolean): Promise<void> {
  const { store } = network
  const isOwner = can(shown.viewer, 'edit', shown)
  await checkSignedAnswers(network, shown, evidence)
  await navigator.locks.request('muster-places', async () => {
    const isLeftToServer = heard && (await store.desks.get([shown.viewer, shown.uri]))?.word.automatic
    if (!isLeftToServer && (heard ? can(shown.viewer, 'manageGuests', shown) : isOwner))
      await fillPlaces(network, shown)
    if (heard && isOwner) await keepReceipts(network, shown)
  })
  const hasDoor = (await guestBookOf(store, shown)).guests.some(({ standing }) => standing === 'confirmed')
  if (hasDoor) await prepareIfDue(network, shown, () => fetchPassKeys(network, shown, { atMost: KEYS_IN_BACKGROUND }))
}

/** A host's app takes over from the server only if that has failed twice. */
async function readDesks(network: Network, account: string, events: EventView[]): Promise<boolean> {
  const read = () => refreshDesks(network, account, events).then(() => true, logged('fetch the decisions'))
  if (!events.length || (await read())) return true
  if (!events.some((event) => event.automatic && can(account, 'edit', event))) return false
  await pause(SECOND_CHANCE)
  return !!(await read())
}

/**
 * Verifies an account's offers and key, fetches its decisions, prepares its passes, and fills the places of the events
 * that it hosts. True if any of its events has a desk to keep asking.
 */
export async function runSignatureJobs(network: Network, account: string, online: boolean): Promise<boolean> {
  const { store, now } = network
  const fresh = online ? refreshedEvidence(network, EVIDENCE_LIFETIME) : undefined
  const stored = storedEvidence(store)
  const coming = async () =>
    (await calendarOf(store, account, { from: now() })).filter(
      ({ removed, event }) => !removed && !isCalledOff(event.status),
    )
  const before = await coming()
  const atDesks = before.filter(hasDeskBusiness)
  for (const shown of before) await noteRoleLost(store, shown)
  const heard = online && (await readDesks(network, account, atDesks))
  await Promise.all([
    reviewOffers(store, account, { usual: fresh ?? stored, latest: online ? refreshedEvidence(network, 0) : stored }),
    online && checkHostKey(network, account, KEY_CHECK_LIFETIME),
  ])
  for (const shown of await coming()) {
    if (!can(account, 'checkIn', shown)) await prepareGuestPass(network, shown, fresh)
    else if (
      fresh &&
      atDesks.some(({ uri }) => uri === shown.uri) &&
      (await store.accounts.get(account))?.reconciledRev
    )
      await admitGuests(network, shown, fresh, heard)
  }
  if (online) await Promise.all([keepSeriesAccepted(network, before), joinDoors(network, account, before)])
  return atDesks.length > 0
}
