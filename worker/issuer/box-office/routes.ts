import { Hono } from 'hono'
import { type BoxOfficeAction, SHARED_ACTIONS } from '../../../src/atproto/api/box-office.ts'
import { ADMIN_METHOD } from '../../../src/atproto/api/signed-in-methods.ts'
import { calendar } from '../../../src/domain/generated/community.ts'
import { requireCaller, requirePoller } from '../../access/caller.ts'
import { assertBodyWithin } from '../../api/body-limit.ts'
import { ApiError } from '../../api/errors.ts'
import { knownEventParam } from '../../api/params.ts'
import type { Context, Services } from '../../context.ts'
import { isAllowed } from '../../desk/is-allowed.ts'
import { type Actions, MAX_ACTION_BYTES, type Office, serveAction } from '../admin/action.ts'
import { ADMIN_ACTIONS } from '../admin/routes.ts'
import { issuerOf } from '../issuer.ts'
import { listPayments, settlePayment } from '../payments/concerns.ts'
import * as orders from '../payments/orders.ts'
import * as data from './data.ts'
import * as settings from './settings.ts'

type SharedAction = (typeof SHARED_ACTIONS)[number]

const HOSTS_ACTIONS: Actions<SharedAction | BoxOfficeAction> = {
  ...(Object.fromEntries(SHARED_ACTIONS.map((name) => [name, ADMIN_ACTIONS[name]])) as Actions<SharedAction>),
  ...data,
  ...settings,
  listPayments,
  settlePayment,
}

/** These two are asked every few seconds while someone waits for Stripe. */
const POLLED = ['getBoxOffice', 'getPurchase']

async function officeFor(c: Context, method: string): Promise<Office> {
  const caller = await (POLLED.includes(c.req.param('action') ?? '') ? requirePoller : requireCaller)(c, method)
  const owner = await knownEventParam(c, c.req.query('eventUri') ?? '')
  await assertBodyWithin(c, MAX_ACTION_BYTES)
  return { ...(await issuerOf(c)), owner, caller }
}

/** The one way in to an event's tickets. Being the operator does not open it. */
export const boxOffice = new Hono<Services>().post('/:action', async (c) => {
  const office = await officeFor(c, ADMIN_METHOD)
  const action = c.req.param('action') === 'eraseEverything' ? 'edit' : 'manageTickets'
  if (!(await isAllowed(c, office.caller, action, office.owner))) {
    throw new ApiError(
      403,
      'NotTheHost',
      `Only an event's ${action === 'edit' ? 'owner' : 'hosts'} may do this with its tickets`,
    )
  }
  return serveAction(office, HOSTS_ACTIONS)
})

export const checkout = new Hono<Services>().post('/:action', async (c) =>
  serveAction(await officeFor(c, calendar.claimTicket.$lxm), orders),
)
