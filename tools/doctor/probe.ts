import { isLoopback } from '../../src/atproto/loopback.ts'
import { type Fetch, XrpcError } from '../../src/atproto/xrpc.ts'
import { type JsonObject, objectOf, textOf } from '../../src/lib/json.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { messageOf } from './finding.ts'

/** Without its query, which may hold a key, since a report gets passed around. */
export const shown = (url: string): string => url.replace(/\?.*/, '')

/** Node hides the reason, such as a failed look-up or a bad certificate, under "fetch failed". */
function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0])
  return error instanceof Error && error.cause ? reasonOf(error.cause) : messageOf(error)
}

/** Asks things of one deployment and its services. Whatever it throws says who failed and how. */
export class Probe {
  readonly origin: string
  readonly timeout: number

  constructor(origin: string, timeout: number) {
    this.origin = origin
    this.timeout = timeout
  }

  /** The answer, whatever its status, once all of it has come. A path is the deployment's own. */
  readonly fetch: Fetch = async (address, init) => {
    const url = new URL(address, this.origin)
    const headers = new Headers(init?.headers)
    headers.set('user-agent', 'Muster (doctor)')
    const signal = AbortSignal.timeout(this.timeout)
    try {
      const response = await fetch(url, { ...init, headers, signal })
      return new Response(response.body && (await response.arrayBuffer()), response)
    } catch (cause) {
      const trouble = signal.aborted
        ? `did not answer within ${this.timeout / SECOND} s`
        : `could not be reached (${reasonOf(cause)})`
      throw new Error(`${url.host} ${trouble}`, { cause })
    }
  }

  /** The same, by the rules that a browser applies to the app's page. */
  readonly fetchAsPage: Fetch = async (url, init) => {
    if (this.origin.startsWith('https:') && url.startsWith('http:') && !isLoopback(url)) {
      throw new Error(`${shown(url)} is plain HTTP, which a secure page may not read`)
    }
    const response = await this.fetch(url, { ...init, headers: { origin: this.origin } })
    const allowed = response.headers.get('access-control-allow-origin')
    if (response.ok && new URL(url).origin !== this.origin && allowed !== '*' && allowed !== this.origin) {
      throw new Error(`${shown(url)} has no CORS header for ${this.origin}, so browsers may not read it`)
    }
    return response
  }

  /** A successful answer in JSON. Another status throws an `XrpcError`. */
  async json(url: string, init?: RequestInit, fetch = this.fetch): Promise<JsonObject> {
    const response = await succeeded(url, await fetch(url, init))
    return response.json().then(objectOf, () => {
      throw new Error(`${shown(url)} did not answer in JSON`)
    })
  }
}

export const bodyOf = (response: Response): Promise<JsonObject> => response.json().then(objectOf, () => ({}))

export async function succeeded(url: string, response: Response): Promise<Response> {
  if (response.ok) return response
  const { error, message } = await bodyOf(response)
  const detail = textOf(message, 300) ?? textOf(error, 100)
  const said = `${shown(url)} answered ${response.status}${detail ? `: ${detail}` : ''}`
  throw new XrpcError(response.status, textOf(error), said)
}

/** For the app's own clients, which would report a status without saying whose it was. */
export const namingRefusals =
  (fetch: Fetch): Fetch =>
  async (url, init) =>
    succeeded(url, await fetch(url, init))
