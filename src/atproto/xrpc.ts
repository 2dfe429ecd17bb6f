import { objectOf, textOf } from '../lib/json.ts'
import { SECOND } from '../lib/time/instants.ts'
import { withTimeLimit } from '../lib/time/time-limit.ts'

/** The part of `fetch` that the clients use, so that a caller can add signing or guards. */
export type Fetch = (url: string, init?: RequestInit) => Promise<Response>

export type Params = Record<string, string | string[] | number | boolean | undefined>

export const REQUEST_TIMEOUT = 20 * SECOND
const MAX_RESPONSE_BYTES = 16 * 2 ** 20

/** A server answered, and the answer was no. Failing to reach it throws whatever `fetch` threw. */
export class XrpcError extends Error {
  override readonly name = 'XrpcError'
  readonly status: number
  readonly code: string | undefined
  /** How long the server asked us to wait, in milliseconds. */
  readonly retryAfter: number | undefined

  constructor(status: number, code?: string, message?: string, retryAfter?: number) {
    super(message ?? code ?? `HTTP ${status}`)
    this.status = status
    this.code = code
    this.retryAfter = retryAfter
  }
}

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  error instanceof XrpcError && codes.includes(error.code ?? '')

/** Measured against the server's clock where it shows one, since a phone's may be wrong. */
export function requestedWait(headers: Headers): number | undefined {
  const now = Date.parse(headers.get('date') ?? '') || Date.now()
  const after = headers.get('retry-after') ?? ''
  if (/^\d+$/.test(after)) return Number(after) * SECOND
  const until = Date.parse(after) || Number(headers.get('ratelimit-reset')) * SECOND
  return until > now ? until - now : undefined
}

/** The response's body, which fails with a `Refusal` as soon as it passes `maxBytes`. */
export function cappedBody(response: Response, maxBytes: number, Refusal: new (message: string) => Error = RangeError) {
  let size = 0
  return response.body?.pipeThrough(
    new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, controller) {
        size += chunk.byteLength
        if (size > maxBytes) controller.error(new Refusal(`The response is over ${maxBytes} bytes`))
        else controller.enqueue(chunk)
      },
    }),
  )
}

const readJson = (response: Response): Promise<unknown> => new Response(cappedBody(response, MAX_RESPONSE_BYTES)).json()

async function readReply(response: Response): Promise<unknown> {
  if (response.ok) return readJson(response)
  const { error, message } = objectOf(await readJson(response).catch(() => undefined))
  throw new XrpcError(response.status, textOf(error, 100), textOf(message, 500), requestedWait(response.headers))
}

/** Fetches JSON within a time and size limit. A status other than 2xx throws an `XrpcError`. */
export const fetchJson = (fetch: Fetch, url: string, init?: RequestInit, timeout = REQUEST_TIMEOUT): Promise<unknown> =>
  withTimeLimit(timeout, async (signal) => readReply(await fetch(url, { signal, ...init })))

/** An XRPC server. `origin` is empty where `fetch` supplies it. */
export interface Service {
  origin: string
  fetch: Fetch
}

export function xrpcUrl(origin: string, method: string, params: Params = {}): string {
  const search = new URLSearchParams()
  for (const [key, value = []] of Object.entries(params))
    for (const each of [value].flat()) search.append(key, String(each))
  return `${origin.replace(/\/$/, '')}/xrpc/${method}${search.size ? `?${search.toString()}` : ''}`
}

/** For other people's servers, whose replies are read tolerantly. Muster's own methods go through `call`. */
export const query = ({ origin, fetch }: Service, method: string, params?: Params): Promise<unknown> =>
  fetchJson(fetch, xrpcUrl(origin, method, params))

export const postJson = (fetch: Fetch, url: string, input: unknown): Promise<unknown> =>
  fetchJson(fetch, url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(input),
  })

export const procedure = ({ origin, fetch }: Service, method: string, input: object): Promise<unknown> =>
  postJson(fetch, xrpcUrl(origin, method), input)

/** The same server, where each request carries a service-auth token for its method. */
export const withToken = ({ origin, fetch }: Service, tokenFor: (method: string) => Promise<string>): Service => ({
  origin,
  async fetch(url, init) {
    const headers = new Headers(init?.headers)
    headers.set('authorization', `Bearer ${await tokenFor(new URL(url).pathname.replace('/xrpc/', ''))}`)
    return fetch(url, { ...init, headers })
  },
})
