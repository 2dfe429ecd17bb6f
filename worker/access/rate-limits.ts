import { createMiddleware } from 'hono/factory'
import ipaddr from 'ipaddr.js'
import { ApiError } from '../api/errors.ts'
import type { Context, Services } from '../context.ts'
import type { Allowance } from './allowances.ts'

/** The `period` of every limit in wrangler.jsonc. */
const PERIOD_SECONDS = 60

const refusal = (whose: string) =>
  new ApiError(429, 'RateLimitExceeded', `Too many requests ${whose}. Wait ${PERIOD_SECONDS} seconds and try again`, {
    'Retry-After': String(PERIOD_SECONDS),
  })

/** One household has a whole IPv6 /64. Loopback, which only a local server ever sees, is not limited. */
function householdOf(address = ''): string | undefined {
  if (!ipaddr.isValid(address)) return undefined
  const parsed = ipaddr.process(address)
  return parsed.range() === 'loopback' ? undefined : parsed.toByteArray().slice(0, 8).join('.')
}

/** Counts the request against its address's allowance. */
export async function isWithin(c: Context, { purpose, limit }: Allowance): Promise<boolean> {
  const household = householdOf(c.req.header('CF-Connecting-IP'))
  return !household || (await c.env[limit].limit({ key: `${purpose} ${household}` })).success
}

export const limitByAddress = (allowanceOf: (path: string) => Allowance) =>
  createMiddleware<Services>(async (c, next) => {
    if (!(await isWithin(c, allowanceOf(c.req.path)))) throw refusal('from this address')
    return next()
  })

export async function limitAccount(c: Context, purpose: string, did: string): Promise<void> {
  if (!(await c.env.ACCOUNT_LIMIT.limit({ key: `${purpose} ${did}` })).success) throw refusal('for this account')
}
