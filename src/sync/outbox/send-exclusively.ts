import type { Network } from '../network.ts'
import { openSession } from '../session/oauth.ts'
import { drainOutbox } from './sender.ts'

/** Drains the outbox with the device's sign-ins, one sender at a time across tabs and the service worker. */
export async function sendExclusively(network: Network, eager: boolean): Promise<number> {
  return navigator.locks.request('muster-outbox', () => drainOutbox(network, (did) => openSession(network, did), eager))
}
