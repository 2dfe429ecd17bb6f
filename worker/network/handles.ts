import { isValidDid } from '@atproto/syntax'
import { resolveHandle } from '../../src/atproto/identity/identity.ts'
import { type Fetch, fetchJson, XrpcError } from '../../src/atproto/xrpc.ts'
import { objectOf, objectsOf, textOf } from '../../src/lib/json.ts'
import type { Settings } from '../settings.ts'

const TXT = 16
const NO_ERROR = 0
const NO_SUCH_NAME = 3

async function askDns(fetch: Fetch, dnsUrl: string, handle: string): Promise<string | undefined> {
  const url = `${dnsUrl}?${new URLSearchParams({ name: `_atproto.${handle}`, type: 'TXT' }).toString()}`
  const { Status, Answer } = objectOf(await fetchJson(fetch, url, { headers: { accept: 'application/dns-json' } }))
  if (Status !== NO_ERROR && Status !== NO_SUCH_NAME) throw new Error(`DNS could not answer for ${handle}`)
  const dids = objectsOf(Answer)
    .filter(({ type }) => type === TXT)
    // A long value comes as several quoted strings.
    .flatMap(({ data }) => /^did=(.+)$/.exec(textOf(data)?.replace(/"\s*/g, '') ?? '')?.[1] ?? [])
  return new Set(dids).size === 1 && isValidDid(dids[0]) ? dids[0] : undefined
}

async function askWebsite(fetch: Fetch, handle: string): Promise<string | undefined> {
  const response = await fetch(`https://${handle}/.well-known/atproto-did`)
  const did = (await response.text()).trim()
  if (response.status === 429 || response.status === 503) throw new XrpcError(response.status)
  return response.ok && isValidDid(did) ? did : undefined
}

/** Asks the configured resolver, or else the handle's DNS and then its website. */
export async function lookUpHandle(
  fetch: Fetch,
  { handleResolverUrl, dnsUrl }: Pick<Settings, 'handleResolverUrl' | 'dnsUrl'>,
  handle: string,
): Promise<string | undefined> {
  if (handleResolverUrl) return resolveHandle({ origin: handleResolverUrl, fetch }, handle)
  const [dns] = await Promise.allSettled([dnsUrl ? askDns(fetch, dnsUrl, handle) : undefined])
  if (dns.status === 'fulfilled' && dns.value) return dns.value
  const did = await askWebsite(fetch, handle).catch((error: unknown) => {
    // A mistyped handle has no website to answer at all. Only one that is busy leaves the question open.
    if (error instanceof XrpcError) throw error
    return undefined
  })
  if (!did && dns.status === 'rejected') throw dns.reason
  return did
}
