import { logged } from '../../lib/error-log.ts'
import type { Network } from '../network.ts'
import { waitBriefly } from '../signatures/patience.ts'
import { lookUpsOf } from './look-ups.ts'
import { findDoors } from './staff.ts'
import { tellDoors } from './tell.ts'

/** One round of sharing, for a device that has published its door key. Throws if the relay fails. */
export async function shareCheckIns(network: Network, account: string, eventUri: string): Promise<void> {
  const lookUps = lookUpsOf(network, account, eventUri)
  // A door that has been without a signal may have missed someone's removal, and must hear of it before it speaks.
  await lookUps.event.briefly()
  await waitBriefly(findDoors(network, account, eventUri).catch(logged('look for other doors')))
  // Hearing first spares repeating what the others have said.
  await lookUps.doors.run()
  await tellDoors(network, account, eventUri)
}
