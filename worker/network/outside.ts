// Not an open proxy: it is rate limited, closed to other sites' pages, and passes on only a calendar or an event's page,
// as bytes that no browser will show or run.
import { Hono } from 'hono'
import { MAX_MEGABYTES, type OutsideFailure, type OutsideKind } from '../../src/atproto/api/outside.ts'
import { compact, objectOf, textOf } from '../../src/lib/json.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { OUTSIDE } from '../access/allowances.ts'
import { limitByAddress } from '../access/rate-limits.ts'
import { limitBody } from '../api/body-limit.ts'
import { ApiError, badParameter } from '../api/errors.ts'
import { bodyOf } from '../api/params.ts'
import type { Context, Services } from '../context.ts'
import { RefusedFetchError } from './guarded-fetch.ts'
import { Network } from './network.ts'

const TIMEOUT = 20 * SECOND
const MAX_BODY_BYTES = 8192
const MAX_URL_LENGTH = 4096

/** Good enough for finding ASCII in any encoding, UTF-16 included. */
const asciiOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes).replaceAll('\0', '')

const KINDS: Record<OutsideKind, { accept: string; fits: (bytes: Uint8Array) => boolean; misfit: string }> = {
  calendar: {
    accept: 'text/calendar, */*;q=0.5',
    fits: (bytes) => /^[^\w<]*BEGIN:VCALENDAR/i.test(asciiOf(bytes.subarray(0, 1024))),
    misfit: 'It is not an iCalendar file',
  },
  page: {
    accept: 'text/html, */*;q=0.5',
    fits(bytes) {
      const text = asciiOf(bytes)
      return (
        /ld(\+|&#\w+;)json|itemtype/i.test(text) &&
        /(Event|EventSeries|Festival|Hackathon|CourseInstance)["'\s>]/.test(text)
      )
    },
    misfit: 'It is not a page that describes an event in schema.org terms',
  },
}

const failure = (status: 400 | 404 | 422 | 502, code: OutsideFailure, message: string) =>
  new ApiError(status, code, message)

function failureOfStatus(status: number): ApiError {
  const message = `The site answered ${status}`
  if (status === 404 || status === 410) return failure(404, 'NotFound', message)
  return failure(502, status < 500 && status !== 429 ? 'SiteRefused' : 'SiteUnreachable', message)
}

async function relay(c: Context, kind: OutsideKind): Promise<Response> {
  const site = c.req.header('Sec-Fetch-Site') ?? 'same-origin'
  if (site !== 'same-origin') throw new ApiError(403, 'Forbidden', 'Other sites may not use this')
  const body = await bodyOf(c, { parse: objectOf })
  const url = textOf(body.url, MAX_URL_LENGTH)
  if (!url || !URL.canParse(url)) throw badParameter('url', 'must be an address')
  const etag = typeof body.etag === 'string' && /^[ -~]+$/.test(body.etag) ? body.etag : undefined
  const { accept, fits, misfit } = KINDS[kind]

  const network = new Network(c.var.settings, { timeout: TIMEOUT, maxBytes: MAX_MEGABYTES[kind] * 2 ** 20 })
  const response = await network
    .fetch(url, { headers: { accept, ...(etag && { 'if-none-match': etag }) } })
    .catch((error: Error) => {
      throw error instanceof RefusedFetchError
        ? failure(400, 'AddressRefused', error.message)
        : failure(502, 'SiteUnreachable', error.message)
    })
  if (!response.ok) {
    await response.body?.cancel()
    if (etag && response.status === 304) return c.body(null, 204)
    throw failureOfStatus(response.status)
  }
  const bytes = await response.bytes().catch((error: unknown) => {
    throw error instanceof RefusedFetchError
      ? failure(422, 'TooLarge', error.message)
      : failure(502, 'SiteUnreachable', 'The site stopped answering')
  })
  if (!fits(bytes)) throw failure(422, 'WrongContent', misfit)

  const headers = compact({
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': 'attachment',
    'Cache-Control': 'no-store',
    'Outside-ETag': response.headers.get('etag'),
    'Outside-Charset': /charset="?([\w-]{1,30})/i.exec(response.headers.get('content-type') ?? '')?.[1],
  })
  return new Response(bytes, { headers: headers as Record<string, string> })
}

export const outside = new Hono<Services>()
  .use(
    limitByAddress(() => OUTSIDE),
    limitBody(MAX_BODY_BYTES),
  )
  .post('/calendar', (c) => relay(c, 'calendar'))
  .post('/page', (c) => relay(c, 'page'))
