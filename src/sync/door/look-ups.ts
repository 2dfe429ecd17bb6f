import { SECOND } from '../../lib/time/instants.ts'
import { fetchEventFromPds } from '../catch-up/refresh-event.ts'
import { refreshDesk } from '../desk/refresh-desk.ts'
import type { Network } from '../network.ts'
import { hearDoors } from './hear.ts'
import { LookUp } from './look-up.ts'

/** What was asked this recently is not asked again for a scan. */
const JUST_NOW = SECOND
/** In between, the stream tells of changes. */
const EVENT_LIFETIME = 15 * SECOND

const newLookUps = (network: Network, account: string, uri: string) => ({
  desk: new LookUp('fetch the decisions', () => refreshDesk(network, uri), JUST_NOW, network.now),
  doors: new LookUp('hear the other doors', () => hearDoors(network, account, uri), JUST_NOW, network.now),
  event: new LookUp("read an event's staff", () => fetchEventFromPds(network, uri), EVENT_LIFETIME, network.now),
})

const known = new WeakMap<Network, Map<string, ReturnType<typeof newLookUps>>>()

/** What an open door keeps asking. Its regular rounds and its scans share these. */
export function lookUpsOf(network: Network, account: string, eventUri: string) {
  const byDoor = known.get(network) ?? new Map<string, ReturnType<typeof newLookUps>>()
  const lookUps = byDoor.get(`${account} ${eventUri}`) ?? newLookUps(network, account, eventUri)
  known.set(network, byDoor.set(`${account} ${eventUri}`, lookUps))
  return lookUps
}
