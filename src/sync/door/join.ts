import { can } from '../../domain/event/permissions.ts'
import { logged } from '../../lib/error-log.ts'
import { DAY } from '../../lib/time/instants.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import type { Network } from '../network.ts'
import { publishDoorKey } from './door-key.ts'
import { shareCheckIns } from './share.ts'

const LEAD = 2 * DAY

/**
 * Makes the device one of the doors of the coming events that its account runs with others. Doors encrypt for the keys
 * that are published at the time, so without this a phone that stayed at home would get nothing from them afterwards.
 */
export async function joinDoors(network: Network, account: string, events: ShownEvent[]): Promise<void> {
  const { store, now } = network
  const withOthers = events.filter(
    (shown) =>
      shown.hosts.length > 0 &&
      (can(account, 'edit', shown) ||
        shown.hosts.some(({ did, response }) => did === account && response === 'accepted')),
  )
  if (!withOthers.length || !(await publishDoorKey(store, account, now()))) return
  for (const { uri, event } of withOthers) {
    const isNear = (event.startsAt ?? Infinity) < now() + LEAD
    if (isNear) await shareCheckIns(network, account, uri).catch(logged('share the check-ins'))
  }
}
