import { createMiddleware } from 'hono/factory'
import ipaddr from 'ipaddr.js'
import { ApiError } from '../api/errors.ts'
import type { Context, Services } from '../context.ts'
import type { Env } from '../env.ts'

/** The `period` of both limits in wrangler.jsonc. */
const PERIOD_SECONDS = 60

async function enforce(limit: RateLimit, key: string, whose: string): Promise<void> {
  if ((await limit.limit({ key })).success) return
  throw new ApiError(429, 'RateLimitExceeded', `Too many requests ${whose}`, { 'Retry-After': String(PERIOD_SECONDS) })
}

/** One household has a whole IPv6 /64. Loopback, which only a local server ever sees, is not limited. */
function householdOf(address = ''): string | undefined {
  if (!ipaddr.isValid(address)) return undefined
  const parsed = ipaddr.process(address)
  return parsed.range() === 'loopback' ? undefined : parsed.toByteArray().slice(0, 8).join('.')
}

/** Each `purpose` has an allowance of its own. */
export const limitByAddress = (purpose: string, limitOf = (env: Env) => env.ADDRESS_LIMIT) =>
  createMiddleware<Services>(async (c, next) => {
    const household = householdOf(c.req.header('CF-Connecting-IP'))
    if (household) await enforce(limitOf(c.env), `${purpose} ${household}`, 'from this address')
    return next()
  })

export const limitAccount = (c: Context, purpose: string, did: string): Promise<void> =>
  enforce(c.env.ACCOUNT_LIMIT, `${purpose} ${did}`, 'for this account')
