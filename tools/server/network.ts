import { createHash } from 'node:crypto'
import type { SuggestedAccount } from '../../src/atproto/api/network-config.ts'
import { ANY_LOOPBACK, isLoopback } from '../../src/atproto/loopback.ts'
import type { WorkerVars } from './worker.ts'

/** The services to use in place of the public network's. */
export interface Services {
  plc?: string
  jetstream?: string[]
  relay?: string
  handleResolver?: string
  /** What else the Worker may fetch although it is private or plain HTTP, such as a local PDS. */
  allowOrigin?: string[]
}

const urlsOf = ({ plc, jetstream = [], relay, handleResolver }: Services): string[] =>
  [plc, ...jetstream, relay, handleResolver].filter((url) => url !== undefined)

/** Strangers on a public service choose what the Worker fetches, so only a sandbox that has none opens every port. */
export const sandboxOrigins = (services: Services): string[] =>
  urlsOf(services).every(isLoopback) ? [ANY_LOOPBACK] : []

/** The Worker variables that point it at `services`. Those left out keep their value in wrangler.jsonc. */
export function networkVars(services: Services, suggestedAccounts?: SuggestedAccount[]): WorkerVars {
  const { plc, jetstream, relay, handleResolver, allowOrigin = [] } = services
  const fetched = [plc, relay, handleResolver].flatMap((url) => (url ? new URL(url).origin : []))
  const named = {
    PLC_URL: plc,
    JETSTREAM_URLS: jetstream?.join(','),
    RELAY_URL: relay,
    HANDLE_RESOLVER_URL: handleResolver,
    ALLOWED_ORIGINS: [...new Set([...fetched, ...allowOrigin])].join(',') || undefined,
    SUGGESTED_ACCOUNTS: suggestedAccounts && JSON.stringify(suggestedAccounts),
  }
  return {
    ...(urlsOf(services).some(isLoopback) && {
      GEOCODER_URL: '',
      PLACE_SEARCH_URL: '',
      MAP_STYLE_URL: '',
      DARK_MAP_STYLE_URL: '',
    }),
    // The public services know nothing of a private directory's accounts.
    ...(isLoopback(plc) && {
      JETSTREAM_URLS: '',
      RELAY_URL: '',
      DNS_URL: '',
      SIGN_UP_URL: '',
      BLUESKY_URL: '',
      ACCOUNT_SEARCH_URL: '',
      APP_VIEW_URL: '',
    }),
    ...Object.fromEntries(Object.entries(named).filter((entry): entry is [string, string] => entry[1] !== undefined)),
  }
}

/** Each directory is a network of its own, whose index must not mix with another's. */
export function networkFolder({ plc }: Services): string {
  return plc ? `network-${createHash('sha256').update(plc).digest('hex').slice(0, 8)}` : 'live'
}
