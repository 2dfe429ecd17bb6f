import type { DoorAnswer } from '../../domain/admission/door.ts'
import { logged } from '../../lib/error-log.ts'
import { checkIn } from '../../store/admission/check-in.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { lookUpsOf } from '../door/look-ups.ts'
import type { Network } from '../network.ts'
import { fetchPassKeysOf } from './pass-keys.ts'
import { waitBriefly } from './patience.ts'

/**
 * Checks a guest in from the device, once the Worker has had a moment to say what is new. If the device lacks the key of
 * their pass, their PDS is given a moment too.
 */
export async function admit(
  network: Network,
  shown: ShownEvent,
  guest: Parameters<typeof checkIn>[2],
): Promise<DoorAnswer> {
  const { store, now } = network
  const { desk, doors } = lookUpsOf(network, shown.viewer, shown.uri)
  await Promise.all([desk.briefly(), doors.briefly()])
  const answer = await checkIn(store, shown, guest, now())
  if (answer.result !== 'refused' || answer.reason !== 'unknown-device' || !answer.did) return answer
  await waitBriefly(fetchPassKeysOf(network, answer.did).catch(logged('fetch a pass key')))
  return checkIn(store, shown, guest, now())
}
