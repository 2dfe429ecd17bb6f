import ipaddr from 'ipaddr.js'
import { ANY_LOOPBACK, isLoopback } from '../../src/atproto/loopback.ts'
import { cappedBody, type Fetch } from '../../src/atproto/xrpc.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { startTimeLimit } from '../../src/lib/time/time-limit.ts'

const MAX_REDIRECTS = 3
const REDIRECTS = new Set([301, 302, 303, 307, 308])
const PRIVATE_NAME = /(^|\.)(localhost|local|internal|intranet|lan|corp|home|arpa|test|invalid|onion)$/
const USER_AGENT = 'Muster (AT Protocol events index)'

export interface Guard {
  /** Allows every address, and plain HTTP. */
  allowPrivateNetwork: boolean
  /** The same for these origins alone. It may include `ANY_LOOPBACK`. */
  allowedOrigins?: string[]
  /** For the whole exchange, redirects and body included, in milliseconds. */
  timeout?: number
  maxBytes?: number
}

/** The address, or the answer from it, is one that the Worker does not accept. Retrying will not help. */
export class RefusedFetchError extends Error {
  override readonly name = 'RefusedFetchError'
}

/** No answer came in time, or no connection could be made. */
export class UnreachableError extends Error {
  override readonly name = 'UnreachableError'
}

/** `URL` has already turned every spelling of an IP address, such as 0x7f.1, into the usual one. */
function isPublicHost(hostname: string): boolean {
  const host = hostname.replace(/^\[|\]$|\.+$/g, '')
  if (ipaddr.isValid(host)) return ipaddr.process(host).range() === 'unicast'
  return host.includes('.') && !PRIVATE_NAME.test(host)
}

/** A service on this machine goes by any of its usual names. */
const originOf = (url: URL): string => url.origin.replace(/\/\/(127\.0\.0\.1|\[::1\])(?=:|$)/, '//localhost')

const isAllowed = (url: URL, { allowPrivateNetwork, allowedOrigins = [] }: Guard): boolean =>
  allowPrivateNetwork ||
  allowedOrigins.some((allowed) =>
    allowed === ANY_LOOPBACK ? isLoopback(url.href) : originOf(new URL(allowed)) === originOf(url),
  )

/** Why the guard would not fetch an address, if it would not. */
export function refusalOf(address: string, guard: Guard): string | undefined {
  const url = URL.parse(address)
  if (!url) return 'It is not an address'
  const allowed = isAllowed(url, guard)
  const secure = url.protocol === 'https:' || (allowed && url.protocol === 'http:')
  if (!secure || url.username || url.password) return `${url.origin} is not a plain HTTPS address`
  return allowed || isPublicHost(url.hostname) ? undefined : `${url.host} is not public`
}

function checked(url: URL, guard: Guard): URL {
  const refusal = refusalOf(url.href, guard)
  if (refusal) throw new RefusedFetchError(refusal)
  return url
}

/** Follows redirects, each to an address that the guard accepts. */
async function exchange(fetch: Fetch, guard: Guard, address: string, init: RequestInit): Promise<Response> {
  let url = new URL(address)
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const { href, host } = checked(url, guard)
    const response = await fetch(href, { ...init, redirect: 'manual' }).catch((cause: unknown) => {
      const trouble = init.signal?.aborted ? 'did not answer in time' : 'could not be reached'
      throw new UnreachableError(`${host} ${trouble}`, { cause })
    })
    const location = REDIRECTS.has(response.status) && response.headers.get('location')
    if (!location) return response
    await response.body?.cancel()
    url = new URL(location, url)
  }
  throw new RefusedFetchError(`${new URL(address).host} redirects more than ${MAX_REDIRECTS} times`)
}

/** The same bytes. `onEnd` is called once they have all been read, have failed or are no longer wanted. */
function watchingEnd(body: ReadableStream<Uint8Array>, onEnd: () => void): ReadableStream<Uint8Array> {
  const reader = body.getReader()
  reader.closed.then(onEnd, onEnd)
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read()
      if (done) controller.close()
      else controller.enqueue(value)
    },
    cancel: (reason) => reader.cancel(reason),
  })
}

/**
 * The only way the Worker reads from outside. It checks addresses as they are written. A public name that resolves to
 * a private address has no route on Cloudflare, and elsewhere needs a certificate for that name.
 */
export function guardedFetch(fetch: Fetch, guard: Guard): Fetch {
  const { timeout = 10 * SECOND, maxBytes = 8 * 2 ** 20 } = guard
  return async (address, init) => {
    const headers = new Headers(init?.headers)
    headers.set('user-agent', USER_AGENT)
    const { signal, lift } = startTimeLimit(timeout)
    try {
      const response = await exchange(fetch, guard, address, { ...init, headers, signal })
      const body = cappedBody(response, maxBytes, RefusedFetchError)
      if (!body) lift()
      return new Response(body && watchingEnd(body, lift), response)
    } catch (error) {
      lift()
      throw error
    }
  }
}
