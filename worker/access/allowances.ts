import { calendar } from '../../src/domain/generated/community.ts'
import { OEMBED_PATH } from '../../src/domain/sharing/embeds.ts'

/** What an address may ask in a minute. Each `purpose` is counted apart, against a limit in wrangler.jsonc. */
export interface Allowance {
  purpose: string
  limit: 'CROWD_LIMIT' | 'ADDRESS_LIMIT' | 'OUTSIDE_LIMIT'
}

export const PICTURES: Allowance = { purpose: 'pictures', limit: 'CROWD_LIMIT' }
export const PREVIEWS: Allowance = { purpose: 'pages', limit: 'ADDRESS_LIMIT' }
export const OUTSIDE: Allowance = { purpose: 'outside', limit: 'OUTSIDE_LIMIT' }

const SEARCHES = [calendar.listEvents, calendar.searchEvents, calendar.getNearbyEvents, calendar.getRecommendations]

/** What reads many rows, writes unsigned or calls on another server. A phone that arrives needs few of these. */
const COSTLY = new Map([
  ...SEARCHES.map(({ $lxm }) => [`/xrpc/${$lxm}`, 'searches'] as const),
  [`/xrpc/${calendar.notifyOfUpdate.$lxm}`, 'notices'],
  [`/xrpc/${calendar.putDoorPages.$lxm}`, 'doors'],
  ['/xrpc/com.atproto.identity.resolveHandle', 'handles'],
  [OEMBED_PATH, PREVIEWS.purpose],
])

/** A whole venue may share one address, so what every phone needs has room for a crowd. */
export function allowanceOf(apiPath: string): Allowance {
  const purpose = apiPath.startsWith('/api/feeds/') ? 'searches' : COSTLY.get(apiPath)
  return purpose ? { purpose, limit: 'ADDRESS_LIMIT' } : { purpose: 'api', limit: 'CROWD_LIMIT' }
}
