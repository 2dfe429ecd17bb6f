import { createHash } from 'node:crypto'
import type { SuggestedAccount } from '../../src/atproto/network-config.ts'
import type { WorkerVars } from './worker.ts'

/** The services to use in place of the public network's. */
export interface Services {
  plc?: string
  jetstream?: string[]
  relay?: string
  handleResolver?: string
}

const isLoopback = (url: string | undefined): boolean =>
  url !== undefined && /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname)

/** The Worker variables that point it at `services`. Those left out keep their value in wrangler.jsonc. */
export function networkVars(services: Services, suggestedAccounts?: SuggestedAccount[]): WorkerVars {
  const { plc, jetstream, relay, handleResolver } = services
  const named = {
    PLC_URL: plc,
    JETSTREAM_URLS: jetstream?.join(','),
    RELAY_URL: relay,
    HANDLE_RESOLVER_URL: handleResolver,
    SUGGESTED_ACCOUNTS: suggestedAccounts && JSON.stringify(suggestedAccounts),
  }
  const usesLoopback = [plc, relay, handleResolver, ...(jetstream ?? [])].some((url) => isLoopback(url))
  return {
    ...(usesLoopback && {
      ALLOW_PRIVATE_NETWORK: 'true',
      GEOCODER_URL: '',
      PLACE_SEARCH_URL: '',
      MAP_STYLE_URL: '',
      DARK_MAP_STYLE_URL: '',
    }),
    // The public services know nothing of a private directory's accounts.
    ...(isLoopback(plc) && { JETSTREAM_URLS: '', RELAY_URL: '', DNS_URL: '' }),
    ...Object.fromEntries(Object.entries(named).filter((entry): entry is [string, string] => entry[1] !== undefined)),
  }
}

/** Each directory is a network of its own, whose index must not mix with another's. */
export function networkFolder({ plc }: Services): string {
  return plc ? `network-${createHash('sha256').update(plc).digest('hex').slice(0, 8)}` : 'live'
}
