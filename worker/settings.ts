import { isValidDid } from '@atproto/syntax'
import type { SuggestedAccount } from '../src/atproto/api/network-config.ts'
import { ANY_LOOPBACK } from '../src/atproto/loopback.ts'
import { parseDidKey } from '../src/domain/attest/crypto/did-key.ts'
import { providersWith } from '../src/domain/connection/providers.ts'
import { canonicalEventUri, parseRecordUri } from '../src/domain/records/uris.ts'
import { objectsOf, textOf } from '../src/lib/json.ts'
import { DAY, MINUTE, SECOND } from '../src/lib/time/instants.ts'

export interface Vars {
  PLC_URL: string
  JETSTREAM_URLS: string
  RELAY_URL: string
  HANDLE_RESOLVER_URL: string
  DNS_URL: string
  GEOCODER_URL: string
  GEOCODER_INTERVAL_SECONDS: string
  PLACE_SEARCH_URL: string
  SIGN_UP_URL?: string
  BLUESKY_URL?: string
  ACCOUNT_SEARCH_URL?: string
  APP_VIEW_URL?: string
  LABELERS?: string
  LABEL_SECONDS?: string
  REPORT_SERVICE?: string
  GOOGLE_CLIENT_ID?: string
  MICROSOFT_CLIENT_ID?: string
  CALENDAR_STAND_IN_URL?: string
  MAP_STYLE_URL: string
  DARK_MAP_STYLE_URL: string
  PUBLIC_URL: string
  DENYLIST: string
  ADMIN_DIDS: string
  DISOWNED_KEYS?: string
  RECHECK_SECONDS: string
  DAILY_WRITE_BUDGET?: string
  KEEP_PAST_DAYS?: string
  STREAM_IDLE_SECONDS: string
  EDGE_CACHE_SECONDS: string
  READ_REPLICAS?: string
  ALLOW_PRIVATE_NETWORK: string
  ALLOWED_ORIGINS?: string
  SUGGESTED_ACCOUNTS: string
  MAILBOX_URL: string
  /** Only the sandbox sets it. */
  STRIPE_STAND_IN_URL?: string
  /** These two are secrets, and absent until they are set. */
  ISSUER_KEY?: string
  TITO_SECRETS?: string
}

export class SettingError extends Error {
  override readonly name = 'SettingError'
}

const listOf = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean)

function checkedUrl(name: keyof Vars, url: string): string {
  if (!/^(http|ws)s?:\/\//.test(url) || !URL.canParse(url))
    throw new SettingError(`${name} must be a URL, not "${url}"`)
  return url
}

/** A DID or a canonical AT URI. Undefined for anything else. */
export function readDeniedSubject(entry: string): string | undefined {
  if (isValidDid(entry)) return entry
  return isValidDid(parseRecordUri(entry)?.repo) ? canonicalEventUri(entry) : undefined
}

function checkedDid(name: keyof Vars, entry: string): string {
  if (isValidDid(entry)) return entry
  throw new SettingError(`${name} takes DIDs, not "${entry}"`)
}

/** A DID document lists a key without its `did:key:`, so either form is taken. */
function disownedKey(entry: string): string {
  const key = entry.replace(/^(did:key:)?/, 'did:key:')
  if (parseDidKey(key)) return key
  // The entry is not quoted, since it may be a private key.
  throw new SettingError('DISOWNED_KEYS takes public keys, as /.well-known/did.json lists them')
}

function deniedSubject(entry: string): string {
  const subject = readDeniedSubject(entry)
  if (subject) return subject
  throw new SettingError(`DENYLIST takes DIDs and AT URIs that name a DID, not "${entry}"`)
}

const allowedOrigin = (entry: string): string =>
  entry === ANY_LOOPBACK ? entry : new URL(checkedUrl('ALLOWED_ORIGINS', entry)).origin

function suggestedAccounts(json: string): SuggestedAccount[] {
  try {
    return objectsOf(JSON.parse(json || '[]')).map(({ handle, displayName, password }) => ({
      handle: textOf(handle) ?? '',
      displayName: textOf(displayName) ?? '',
      password: textOf(password) ?? '',
    }))
  } catch {
    throw new SettingError('SUGGESTED_ACCOUNTS must be a JSON array')
  }
}

/** The operator's variables, checked. Durations are in milliseconds. */
export function readSettings(vars: Vars) {
  const optionalUrl = (name: keyof Vars) => (vars[name] ? checkedUrl(name, vars[name]) : undefined)
  const dids = (name: keyof Vars) => listOf(vars[name] ?? '').map((entry) => checkedDid(name, entry))
  const duration = (name: keyof Vars) => {
    if (!/^\d+(\.\d+)?$/.test(vars[name] ?? '')) throw new SettingError(`${name} must be a number, not "${vars[name]}"`)
    return Math.round(Number(vars[name]) * SECOND)
  }
  const optionalCount = (name: keyof Vars, least: number, unit = 1) => {
    // Wrangler passes on a JSON number as it is.
    const text = String(vars[name] ?? '')
    if (!text) return undefined
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text) * unit
    throw new SettingError(`${name} must be empty or a whole number of at least ${least}, not "${text}"`)
  }
  const allowPrivateNetwork = vars.ALLOW_PRIVATE_NETWORK === 'true'
  const allowedOrigins = listOf(vars.ALLOWED_ORIGINS ?? '').map(allowedOrigin)
  return {
    plcUrl: checkedUrl('PLC_URL', vars.PLC_URL),
    jetstreamUrls: listOf(vars.JETSTREAM_URLS).map((url) => checkedUrl('JETSTREAM_URLS', url)),
    relayUrl: optionalUrl('RELAY_URL'),
    handleResolverUrl: optionalUrl('HANDLE_RESOLVER_URL'),
    dnsUrl: optionalUrl('DNS_URL'),
    geocoderUrl: optionalUrl('GEOCODER_URL'),
    geocoderInterval: duration('GEOCODER_INTERVAL_SECONDS'),
    placeSearchUrl: optionalUrl('PLACE_SEARCH_URL'),
    signUpUrl: optionalUrl('SIGN_UP_URL'),
    blueskyUrl: optionalUrl('BLUESKY_URL'),
    accountSearchUrl: optionalUrl('ACCOUNT_SEARCH_URL'),
    appViewUrl: optionalUrl('APP_VIEW_URL'),
    calendarProviders: providersWith(
      { google: textOf(vars.GOOGLE_CLIENT_ID), outlook: textOf(vars.MICROSOFT_CLIENT_ID) },
      optionalUrl('CALENDAR_STAND_IN_URL'),
    ),
    mapStyleUrl: optionalUrl('MAP_STYLE_URL'),
    darkMapStyleUrl: optionalUrl('DARK_MAP_STYLE_URL'),
    publicUrl: optionalUrl('PUBLIC_URL'),
    denylist: listOf(vars.DENYLIST).map(deniedSubject),
    adminDids: dids('ADMIN_DIDS'),
    labelers: dids('LABELERS'),
    labelInterval: optionalCount('LABEL_SECONDS', 1, SECOND) ?? 10 * MINUTE,
    reportService: dids('REPORT_SERVICE')[0],
    issuerKey: vars.ISSUER_KEY,
    disownedKeys: listOf(vars.DISOWNED_KEYS ?? '').map(disownedKey),
    titoSecrets: listOf(vars.TITO_SECRETS ?? ''),
    recheckInterval: duration('RECHECK_SECONDS'),
    dailyWriteBudget: optionalCount('DAILY_WRITE_BUDGET', 1000),
    keepPastFor: optionalCount('KEEP_PAST_DAYS', 1, DAY),
    streamIdleLimit: duration('STREAM_IDLE_SECONDS'),
    edgeCacheLifetime: duration('EDGE_CACHE_SECONDS'),
    readReplicas: vars.READ_REPLICAS === 'true',
    allowPrivateNetwork,
    allowedOrigins,
    /** Some PDS may speak plain HTTP. */
    allowHttp: allowPrivateNetwork || allowedOrigins.some((origin) => !origin.startsWith('https:')),
    mailboxUrl: optionalUrl('MAILBOX_URL'),
    stripeStandInUrl: optionalUrl('STRIPE_STAND_IN_URL'),
    suggestedAccounts: suggestedAccounts(vars.SUGGESTED_ACCOUNTS),
  }
}

export type Settings = ReturnType<typeof readSettings>
