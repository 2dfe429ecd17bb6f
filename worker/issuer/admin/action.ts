import {
  ISSUER_INPUTS,
  type IssuerAction,
  type IssuerInput,
  type IssuerOutputs,
} from '../../../src/atproto/api/box-office.ts'
import { TicketError } from '../../../src/domain/tickets/errors.ts'
import { ApiError } from '../../api/errors.ts'
import { bodyOf } from '../../api/params.ts'
import { wakeUsher } from '../../desk/wake.ts'
import type { Issuer } from '../issuer.ts'
import type { Books } from '../ledger/owner.ts'

export const MAX_ACTION_BYTES = 2 ** 21

/** The issuer, as someone who has been let in to one owner's part of it. */
export interface Office extends Issuer, Books {
  caller: string
}

export type Action<Name extends IssuerAction> = (
  office: Office,
  input: IssuerInput<Name>,
) => Promise<IssuerOutputs[Name]>

export type Actions<Names extends IssuerAction> = { [Name in Names]: Action<Name> }

/** Not `NotFound`, which tells a caller that they are no admin. Another owner's row is as good as missing. */
export const noSuch = (what: string, id: number): ApiError =>
  new ApiError(404, 'NoSuchItem', `There is no ${what} ${id}`)

async function run<Name extends IssuerAction>(office: Office, name: Name, action: Action<Name>): Promise<object> {
  try {
    return await action(office, await bodyOf(office.c, ISSUER_INPUTS[name]))
  } catch (error) {
    throw error instanceof TicketError ? new ApiError(400, 'InvalidRule', error.message) : error
  }
}

/** Answers with whichever of `actions` the route names. */
export async function serveAction<Names extends IssuerAction>(
  office: Office,
  actions: Actions<Names>,
): Promise<Response> {
  const { c, db } = office
  const name = (Object.keys(actions) as Names[]).find((known) => known === c.req.param('action'))
  if (!name) return c.notFound()
  const answer = await run(office, name, actions[name])
  // A ticket or a person that has gone may have freed a place.
  if (db.usage.rowsWritten) await wakeUsher(c.env)
  const { calls, rowsRead, rowsWritten, milliseconds } = db.usage
  const cost = `${calls} calls, ${rowsRead} rows read, ${rowsWritten} rows written`
  c.header('Server-Timing', `issuer;dur=${milliseconds.toFixed(1)};desc="${cost}"`)
  return c.json(answer, 200, { 'Cache-Control': 'no-store' })
}
