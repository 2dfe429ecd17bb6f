import { NETWORK_CONFIG_PATH } from '../../atproto/api/network-config.ts'
import { REQUEST_TIMEOUT } from '../../atproto/xrpc.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import type { Network } from '../network.ts'

/** How far a PDS lets the time in a signed request be from its own. The OAuth library takes it from the device. */
const TOLERANCE = 3 * MINUTE

/** By how much the device's clock is ahead of the Worker's, or zero if a PDS would still accept it. */
export async function clockError({ index, now }: Network): Promise<number> {
  const { headers } = await index.fetch(index.origin + NETWORK_CONFIG_PATH, {
    method: 'HEAD',
    cache: 'no-store',
    signal: AbortSignal.timeout(REQUEST_TIMEOUT),
  })
  const ahead = now() - Date.parse(headers.get('date') ?? '')
  return Math.abs(ahead) > TOLERANCE ? ahead : 0
}

/** Whether the last catch-up found the clock right, and it has not been moved far since. */
export const isClockKnownRight = ({ clocks, now }: Network): boolean =>
  !!clocks && [clocks.device, now()].every((time) => Math.abs(time - clocks.worker) <= TOLERANCE)
