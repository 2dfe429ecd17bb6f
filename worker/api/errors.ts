import type { Context } from 'hono'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import { nextMidnight } from '../budget/shares.ts'
import { DailyLimitError, DatabaseError } from '../catalog/database.ts'
import { SettingError } from '../settings.ts'

/** An answer of `{error, message}` that the caller can act on. */
export class ApiError extends Error {
  override readonly name = 'ApiError'
  readonly status: ContentfulStatusCode
  readonly code: string
  readonly headers: Record<string, string>

  constructor(status: ContentfulStatusCode, code: string, message: string, headers: Record<string, string> = {}) {
    super(message)
    this.status = status
    this.code = code
    this.headers = headers
  }
}

export const badParameter = (name: string, problem: string): ApiError =>
  new ApiError(400, 'InvalidRequest', `Parameter "${name}" ${problem}`)

/** Another server failed. `what` says what could not be done. */
export const upstreamFailure = (what: string, cause: unknown): ApiError =>
  new ApiError(502, 'UpstreamFailure', `${what}: ${cause instanceof Error ? cause.message : String(cause)}`)

/** The operator may raise the limit before the day is out. */
const LONGEST_LIMIT_WAIT = 15 * MINUTE

function overDailyLimit({ message }: DailyLimitError): ApiError {
  const wait = Math.min(nextMidnight(Date.now()) - Date.now(), LONGEST_LIMIT_WAIT)
  return new ApiError(503, 'DailyLimitReached', message, { 'Retry-After': String(Math.ceil(wait / SECOND)) })
}

function unexpected(error: Error): ApiError {
  console.error(error)
  if (error instanceof SettingError) return new ApiError(500, 'InternalServerError', error.message)
  if (error instanceof DailyLimitError) return overDailyLimit(error)
  if (error instanceof DatabaseError) {
    return new ApiError(503, 'Unavailable', 'The index cannot reach its database', { 'Retry-After': '30' })
  }
  return new ApiError(500, 'InternalServerError', 'Something went wrong on the server')
}

export function renderError(error: Error, c: Context): Response {
  const { status, code, message, headers } = error instanceof ApiError ? error : unexpected(error)
  return c.json({ error: code, message }, status, { ...headers, 'Cache-Control': 'no-store' })
}
