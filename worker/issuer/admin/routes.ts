import { Hono } from 'hono'
import type { AdminAction } from '../../../src/atproto/api/issuer-admin.ts'
import { ADMIN_METHOD } from '../../../src/atproto/api/signed-in-methods.ts'
import { callerOf } from '../../access/caller.ts'
import { assertBodyWithin } from '../../api/body-limit.ts'
import { ApiError } from '../../api/errors.ts'
import type { Context, Services } from '../../context.ts'
import { issuerOf } from '../issuer.ts'
import { OPERATOR } from '../ledger/owner.ts'
import { type Actions, MAX_ACTION_BYTES, serveAction } from './action.ts'
import * as codes from './codes.ts'
import * as denylist from './denylist.ts'
import { erasePerson } from './erase.ts'
import * as lists from './lists.ts'
import { getOverview } from './overview.ts'
import * as rules from './rules.ts'
import * as tickets from './tickets.ts'

export const ADMIN_ACTIONS: Actions<AdminAction> = {
  ...codes,
  ...denylist,
  ...lists,
  ...rules,
  ...tickets,
  erasePerson,
  getOverview,
}

async function adminOf(c: Context): Promise<string | undefined> {
  try {
    return await callerOf(c, ADMIN_METHOD, c.var.settings.adminDids)
  } catch (error) {
    if (error instanceof ApiError && error.status === 401) return undefined
    throw error
  }
}

/** To anyone but an admin these routes do not exist, so nothing about a request is judged before its token. */
export const admin = new Hono<Services>().post('/:action', async (c) => {
  const caller = await adminOf(c)
  if (!caller) return c.notFound()
  await assertBodyWithin(c, MAX_ACTION_BYTES)
  return serveAction({ ...(await issuerOf(c)), owner: OPERATOR, caller }, ADMIN_ACTIONS)
})
