import { Hono } from 'hono'
import { ADMIN_INPUTS, type AdminAction, type AdminInput } from '../../../src/atproto/api/issuer-admin.ts'
import { ADMIN_METHOD } from '../../../src/atproto/api/signed-in-methods.ts'
import { TicketError } from '../../../src/domain/tickets/errors.ts'
import { callerOf } from '../../access/caller.ts'
import { limitBody } from '../../api/body-limit.ts'
import { ApiError } from '../../api/errors.ts'
import { bodyOf } from '../../api/params.ts'
import type { Context, Services } from '../../context.ts'
import { wakeUsher } from '../../desk/wake.ts'
import { type Issuer, issuerOf } from '../issuer.ts'
import type { Action } from './action.ts'
import * as codes from './codes.ts'
import * as denylist from './denylist.ts'
import { erasePerson } from './erase.ts'
import * as lists from './lists.ts'
import { getOverview } from './overview.ts'
import * as rules from './rules.ts'
import * as tickets from './tickets.ts'

const MAX_BODY_BYTES = 2 ** 21

const ACTIONS: { [Name in AdminAction]: Action<Name> } = {
  ...codes,
  ...denylist,
  ...lists,
  ...rules,
  ...tickets,
  erasePerson,
  getOverview,
}

const INPUTS: { [Name in AdminAction]: { parse(body: unknown): AdminInput<Name> } } = ADMIN_INPUTS

const isAction = (name: string): name is AdminAction => Object.hasOwn(INPUTS, name)

async function isAdmin(c: Context): Promise<boolean> {
  try {
    return (await callerOf(c, ADMIN_METHOD, c.var.settings.adminDids)) !== undefined
  } catch (error) {
    if (error instanceof ApiError && error.status === 401) return false
    throw error
  }
}

async function run<Name extends AdminAction>(issuer: Issuer, name: Name): Promise<object> {
  try {
    return await ACTIONS[name](issuer, await bodyOf(issuer.c, INPUTS[name]))
  } catch (error) {
    throw error instanceof TicketError ? new ApiError(400, 'InvalidRule', error.message) : error
  }
}

/** To anyone but an admin these routes do not exist, so nothing about a request is judged before its token. */
export const admin = new Hono<Services>().post(
  '/:action',
  async (c, next) => ((await isAdmin(c)) ? next() : c.notFound()),
  limitBody(MAX_BODY_BYTES),
  async (c) => {
    const [issuer, name] = [await issuerOf(c), c.req.param('action')]
    if (!isAction(name)) return c.notFound()
    const answer = await run(issuer, name)
    // A ticket or a person that has gone may have freed a place.
    if (issuer.db.usage.rowsWritten) await wakeUsher(c.env)
    const { calls, rowsRead, rowsWritten, milliseconds } = issuer.db.usage
    const cost = `${calls} calls, ${rowsRead} rows read, ${rowsWritten} rows written`
    c.header('Server-Timing', `issuer;dur=${milliseconds.toFixed(1)};desc="${cost}"`)
    return c.json(answer, 200, { 'Cache-Control': 'no-store' })
  },
)
