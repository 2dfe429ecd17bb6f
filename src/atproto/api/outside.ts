// Browsers may not read other sites, so the Worker fetches calendars and event pages for them.
import { objectOf } from '../../lib/json.ts'
import { SECOND } from '../../lib/time/instants.ts'
import { withTimeLimit } from '../../lib/time/time-limit.ts'
import type { Service } from '../xrpc.ts'

export const OUTSIDE_PATH = '/api/outside'
export const MAX_MEGABYTES = { calendar: 10, page: 3 }
export type OutsideKind = keyof typeof MAX_MEGABYTES

const TIMEOUT = 60 * SECOND

/** The `error` of the Worker's answer. */
const FAILURES = [
  'AddressRefused',
  'SiteUnreachable',
  'SiteRefused',
  'NotFound',
  'TooLarge',
  'WrongContent',
  'RateLimitExceeded',
] as const
export type OutsideFailure = (typeof FAILURES)[number] | 'WorkerUnreachable'

export class OutsideError extends Error {
  override readonly name = 'OutsideError'
  readonly reason: OutsideFailure

  constructor(reason: OutsideFailure, cause?: unknown) {
    super(`The address could not be fetched: ${reason}`, { cause })
    this.reason = reason
  }
}

export interface Fetched {
  body: Blob
  /** The site's own, for asking next time whether anything has changed. */
  etag?: string
  charset?: string
}

/** What a person typed or pasted, as an address to fetch. The fragment is dropped, as it may hold a key. */
export function readAddress(input: string, allowHttp = false): string | undefined {
  const text = input.trim().replace(/^webcals?:/i, 'https:')
  const written = /^[a-z]+:\/\//i.test(text) ? text : `https://${text}`
  if (/^[^/]*\/\/[^/]*\s/.test(written) || !URL.canParse(written)) return undefined
  const url = new URL(written)
  if (url.protocol === 'http:' && !allowHttp) url.protocol = 'https:'
  url.hash = ''
  return /^https?:$/.test(url.protocol) && (allowHttp || url.hostname.includes('.')) ? url.href : undefined
}

async function request(
  { origin, fetch }: Service,
  kind: OutsideKind,
  asked: { url: string; etag?: string },
  signal: AbortSignal,
) {
  // In the body, since a private calendar's address is its password and must stay out of logs.
  const response = await fetch(`${origin}${OUTSIDE_PATH}/${kind}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(asked),
    signal,
  })
  if (response.status === 204) return undefined
  if (!response.ok) {
    const { error } = objectOf(await response.json())
    throw new OutsideError(FAILURES.find((known) => known === error) ?? 'WorkerUnreachable')
  }
  const header = (name: string) => response.headers.get(name) ?? undefined
  return { body: await response.blob(), etag: header('outside-etag'), charset: header('outside-charset') }
}

/** Undefined if it still has that `etag`. Throws only an `OutsideError`. */
export const fetchOutside = (
  index: Service,
  kind: OutsideKind,
  url: string,
  etag?: string,
): Promise<Fetched | undefined> =>
  withTimeLimit(TIMEOUT, (signal) => request(index, kind, { url, etag }, signal)).catch((error: unknown) => {
    throw error instanceof OutsideError ? error : new OutsideError('WorkerUnreachable', error)
  })
