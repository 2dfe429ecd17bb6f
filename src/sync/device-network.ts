import { device } from '../store/device.ts'
import { Network } from './network.ts'

/** This device's view of the network, in a page or the service worker. */
export const network: Network = new Network(
  device,
  location.origin,
  (url, init) => fetch(url, init),
  Date.now,
  async (did) => (await import('./session/oauth.ts')).openSession(network, did),
)
