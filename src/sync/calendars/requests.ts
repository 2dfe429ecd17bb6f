import type { Fetch } from '../../atproto/xrpc.ts'
import { parseJson } from '../../domain/attest/crypto/encoding.ts'
import { compact, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { MINUTE, SECOND } from '../../lib/time/instants.ts'
import { withTimeLimit } from '../../lib/time/time-limit.ts'

const TIMEOUT = 30 * SECOND
const MAX_RETRIES = 3
/** A longer wait ends the sync, and the next one starts after it. */
const LONGEST_PAUSE = 10 * SECOND
/** A provider that never stops paging must not keep a phone busy. */
export const MAX_PAGES = 400

export class ProviderError extends Error {
  override readonly name = 'ProviderError'
  /** 0 if there was no answer. Google's 403 for too many requests is given as a 429. */
  readonly status: number
  readonly code: string | undefined
  readonly retryAfter: number | undefined

  constructor(
    status: number,
    { code, retryAfter, cause }: { code?: string; retryAfter?: number; cause?: unknown } = {},
  ) {
    super(`The calendar service answered ${status || 'nothing'}`, { cause })
    this.status = status
    this.code = code
    this.retryAfter = retryAfter
  }
}

export const hasStatus = (error: unknown, ...statuses: number[]): error is ProviderError =>
  error instanceof ProviderError && statuses.includes(error.status)

/** For `catch`, where some answers only mean that there is nothing to do. */
export const unlessStatus =
  (...statuses: number[]) =>
  (error: unknown): undefined => {
    if (!hasStatus(error, ...statuses)) throw error
  }

function failureOf({ status, headers }: Response, body: unknown): ProviderError {
  const { error } = objectOf(body)
  const [detail] = objectsOf(objectOf(error).errors)
  const code = textOf(detail?.reason) ?? textOf(objectOf(error).code) ?? textOf(error)
  const seconds = Number(headers.get('retry-after') ?? Number.NaN)
  const retryAfter = seconds >= 0 ? Math.min(seconds * SECOND, 60 * MINUTE) : undefined
  return new ProviderError(status === 403 && detail?.domain === 'usageLimits' ? 429 : status, { code, retryAfter })
}

/** One request and its JSON. Throws only a `ProviderError`. */
export async function exchange(fetch: Fetch, url: string, init: RequestInit): Promise<unknown> {
  const [response, text] = await withTimeLimit(TIMEOUT, async (signal) => {
    // A stored answer would hide a change, and would outlast a sign-out.
    const answer = await fetch(url, { ...init, cache: 'no-store', signal })
    return [answer, await answer.text()] as const
  }).catch((cause: unknown) => Promise.reject(new ProviderError(0, { cause })))
  const body = parseJson(text)
  if (!response.ok) throw failureOf(response, body)
  // Such as the page of a hotel's Wi-Fi.
  if (text && body === undefined) throw new ProviderError(0)
  return body
}

export interface Line {
  fetch: Fetch
  apiUrl: string
  /** `refused` is a token that has just been refused. Throws a 401 if there is no other. */
  token(refused?: string): Promise<string>
  pause(duration: number): Promise<void>
}

export interface Call {
  method?: 'POST' | 'PATCH' | 'DELETE'
  query?: Record<string, string | undefined>
  headers?: Record<string, string>
  body?: object
}

/** `path` may be a whole address that the provider gave. Passing faults are tried again, ever more slowly. */
export async function call<Answer>(
  line: Line,
  path: string,
  { method, query, headers, body }: Call = {},
): Promise<Answer> {
  const params = Object.entries(compact(query ?? {})).map(
    ([name, value = '']) => `${name}=${encodeURIComponent(value)}`,
  )
  const url = (path.startsWith('/') ? line.apiUrl + path : path) + (params.length ? `?${params.join('&')}` : '')
  // The token goes to the provider and nowhere else.
  if (!url.startsWith(`${line.apiUrl}/`)) throw new ProviderError(0, { code: 'ForeignLink' })
  let token = await line.token()
  for (let tries = 0; ; tries++) {
    try {
      const own = { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) }
      return (await exchange(line.fetch, url, {
        method,
        headers: { ...headers, ...own },
        body: body && JSON.stringify(body),
      })) as Answer
    } catch (error) {
      if (tries >= MAX_RETRIES || !hasStatus(error, 401, 429, 500, 502, 503, 504)) throw error
      const wait = error.retryAfter ?? (2 ** tries + Math.random()) * SECOND
      if (error.status === 401) token = await line.token(token)
      else if (wait > LONGEST_PAUSE) throw error
      else await line.pause(wait)
    }
  }
}
