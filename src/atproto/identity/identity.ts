import { isValidDid, isValidHandle } from '@atproto/syntax'
import { arrayOf, type JsonObject, objectOf, objectsOf } from '../../lib/json.ts'
import { type Fetch, fetchJson, query, type Service, XrpcError } from '../xrpc.ts'

export interface Directory {
  plcUrl: string
  fetch: Fetch
  /** Accept plain HTTP, for a network on loopback. */
  allowHttp: boolean
}

export interface Identity {
  did: string
  /** The origin of the account's PDS. */
  pds: string
  /** Only a claim until the handle resolves back to this DID. */
  claimedHandle?: string
  document: JsonObject
}

/** The account does not exist, or its document cannot be used. Retrying will not help. */
export class UnknownIdentityError extends Error {
  override readonly name = 'UnknownIdentityError'
}

function documentUrl(did: string, { plcUrl, allowHttp }: Directory): string {
  if (/^did:plc:[a-z2-7]{24}$/.test(did)) return `${plcUrl.replace(/\/$/, '')}/${did}`
  const host = /^did:web:([a-z\d.-]+(?:%3A\d+)?)$/i.exec(did)?.[1]?.replace(/%3A/i, ':')
  if (!host) throw new UnknownIdentityError(`${did} is not a did:plc or a did:web of a host`)
  const local = allowHttp && /^(localhost|127\.0\.0\.1)(:|$)/.test(host)
  return `${local ? 'http' : 'https'}://${host}/.well-known/did.json`
}

export async function fetchDidDocument(directory: Directory, did: string): Promise<JsonObject> {
  try {
    const document = objectOf(await fetchJson(directory.fetch, documentUrl(did, directory)))
    if (document.id !== did) throw new UnknownIdentityError(`The document of ${did} describes another account`)
    return document
  } catch (error) {
    const gone = error instanceof XrpcError && (error.status === 404 || error.status === 410)
    throw gone ? new UnknownIdentityError(`${did} is not registered`) : error
  }
}

/** The origin of one of the services in a DID document, if it is one that may be used. */
export function serviceIn({ allowHttp }: Directory, document: JsonObject, fragment: string): string | undefined {
  const ids = [fragment, String(document.id) + fragment]
  const endpoint = objectsOf(document.service).find(({ id }) => ids.some((each) => each === id))?.serviceEndpoint
  const scheme = allowHttp ? /^https?:\/\// : /^https:\/\//
  return typeof endpoint === 'string' && scheme.test(endpoint) && URL.canParse(endpoint)
    ? new URL(endpoint).origin
    : undefined
}

export async function resolveDid(directory: Directory, did: string): Promise<Identity> {
  const document = await fetchDidDocument(directory, did)
  const pds = serviceIn(directory, document, '#atproto_pds')
  if (!pds) throw new UnknownIdentityError(`${did} names no usable PDS`)
  const claimedHandle = arrayOf(document.alsoKnownAs)
    .flatMap((alias) => (typeof alias === 'string' && alias.startsWith('at://') ? alias.slice(5).toLowerCase() : []))
    .find((handle) => isValidHandle(handle))
  return { did, pds, claimedHandle, document }
}

/** Asks a service that speaks `resolveHandle`. Undefined if no account has the handle. */
export async function resolveHandle(resolver: Service, handle: string): Promise<string | undefined> {
  try {
    const { did } = objectOf(await query(resolver, 'com.atproto.identity.resolveHandle', { handle }))
    return isValidDid(did) ? did : undefined
  } catch (error) {
    if (error instanceof XrpcError && error.status === 400) return undefined
    throw error
  }
}
