import { isCalledOff, isOver } from '../../core/records/event.ts'
import { DAY, HOUR } from '../../core/time/instants.ts'
import { calendarOf } from '../../store/calendar.ts'
import { guestBookOf } from '../../store/guest-book.ts'
import type { Network } from '../network.ts'
import { checkSignedAnswers, fetchPassKeys, fillPlaces } from './door.ts'
import { refreshedEvidence, storedEvidence } from './evidence.ts'
import { passKeyOf, prepareForDoor } from './pass.ts'
import { reviewOffers } from './review-offers.ts'

const EVIDENCE_LIFETIME = HOUR
/** From this long before an event, both sides keep what the door needs. */
const DOOR_LEAD = 2 * DAY

const preparedAt = new Map<string, number>()

/** The upkeep of signatures that needs nobody: verifying offers, getting ready for the door and filling places. */
export async function tendSignatures(network: Network, account: string, online: boolean): Promise<void> {
  const { store, now } = network
  const evidence = online ? refreshedEvidence(network, EVIDENCE_LIFETIME) : storedEvidence(store)
  await reviewOffers(store, account, evidence)

  for (const shown of await calendarOf(store, account)) {
    const { uri, host, event, value, answer, confirmed, removed } = shown
    if (removed || isOver(event, now()) || isCalledOff(event.status)) continue
    const isDue =
      online &&
      (event.startsAt ?? Infinity) < now() + DOOR_LEAD &&
      now() - (preparedAt.get(uri) ?? 0) > EVIDENCE_LIFETIME
    if (host !== account) {
      // Publishing a key as the count rises would give a discreet guest away, so theirs waits until it is needed.
      if (!confirmed && !(value?.admission && answer.status === 'going' && !answer.discretion)) continue
      await passKeyOf(store, account, now())
      if (isDue)
        await prepareForDoor(network, shown, evidence).then(
          () => preparedAt.set(uri, now()),
          () => undefined,
        )
    } else if (online && (await store.accounts.get(account))?.reconciledRev) {
      await checkSignedAnswers(network, shown, evidence)
      await navigator.locks.request('muster-places', () => fillPlaces(network, shown))
      const hasDoor = (await guestBookOf(store, shown)).guests.some(({ standing }) => standing === 'confirmed')
      if (isDue && hasDoor) await fetchPassKeys(network, shown).then(() => preparedAt.set(uri, now()))
    }
  }
}
