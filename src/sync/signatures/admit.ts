import type { DoorAnswer } from '../../domain/admission/door.ts'
import { logged } from '../../lib/error-log.ts'
import { SECOND } from '../../lib/time/instants.ts'
import { checkIn } from '../../store/admission/check-in.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import type { Network } from '../network.ts'
import { fetchPassKeysOf } from './pass-keys.ts'

/** How long a line at the door is kept waiting on a poor signal. */
const PATIENCE = 3 * SECOND

/** Checks a guest in from the device. If that lacks the key of their pass, their PDS is given a moment to supply it. */
export async function admit(
  network: Network,
  shown: ShownEvent,
  guest: Parameters<typeof checkIn>[2],
): Promise<DoorAnswer> {
  const { store } = network
  const answer = await checkIn(store, shown, guest, Date.now())
  if (answer.result !== 'refused' || answer.reason !== 'unknown-device' || !answer.did) return answer
  await Promise.race([
    fetchPassKeysOf(network, answer.did).catch(logged('fetch a pass key')),
    new Promise((resolve) => setTimeout(resolve, PATIENCE)),
  ])
  return checkIn(store, shown, guest, Date.now())
}
