// A buyer's side: setting out for Stripe, and asking what became of it.
import sql from 'sql-template-tag'
import type { IssuerOutputs } from '../../../src/atproto/api/box-office.ts'
import { isCalledOff, isOver, readEvent } from '../../../src/domain/event/event.ts'
import { generateCode, hashSecret } from '../../../src/domain/tickets/secrets.ts'
import { linkForOrder } from '../../../src/domain/tickets/stripe.ts'
import { readTicketTypes } from '../../../src/domain/tickets/ticket-types.ts'
import { ApiError } from '../../api/errors.ts'
import { askOwner } from '../../desk/ask-owner.ts'
import type { Action } from '../admin/action.ts'
import { refusal } from '../binding.ts'
import { readDenylist } from '../ledger/denylist.ts'
import { readRooms } from '../places.ts'
import { checkSubjects } from '../subjects.ts'

const notOnSale = (why: string) => new ApiError(409, 'NotOnSale', `This ticket is not on sale: ${why}`)

/** Nobody is sent to pay for what could not be given. The price is read from the event, and never from the buyer. */
export const startOrder: Action<'startOrder'> = async (office, { ticketType }) => {
  const { c, db, owner, caller } = office
  const denylist = await readDenylist(db, c.var.settings)
  if (denylist.includes(caller)) throw refusal('AccountDenied')
  if (!(await db.first(sql`SELECT 1 FROM webhooks WHERE owner = ${owner} AND seller = 'stripe'`))) {
    throw notOnSale('the host has not connected Stripe')
  }
  const [record, subjects] = await Promise.all([askOwner(c, owner), checkSubjects(office, [owner], denylist)])
  const event = readEvent(record?.value)
  const type = readTicketTypes(record?.value).find(({ name, stripe }) => stripe && name === ticketType)
  if (!event || !type) throw notOnSale('the event has no such ticket')
  if (isCalledOff(event.status) || isOver(event, Date.now())) throw notOnSale('the event is off or over')
  if (subjects[0]?.status !== 'ready') throw notOnSale('this server cannot sign for the event')
  const room = (await readRooms(office, caller, subjects)).get(owner)
  if (room && room.placesLeft <= 0) throw new ApiError(409, 'SoldOut', 'The event has no places left')

  const { reference } = await db.one<{ reference: string }>(sql`
    INSERT INTO orders (reference, owner, did, ticket_type)
    VALUES (${generateCode()}, ${owner}, ${caller}, ${JSON.stringify(type)})
    ON CONFLICT (owner, did, ticket_type) DO UPDATE SET did = did RETURNING reference`)
  return { url: linkForOrder(type.url, reference) }
}

export const getPurchase: Action<'getPurchase'> = async ({ db, owner, caller }, { session }) => {
  const isTicket = session ? sql`secret_hash = ${(await hashSecret(session)) ?? null}` : sql`did = ${caller}`
  const found = await db.first<{ status: IssuerOutputs['getPurchase']['status']; isOwn: number }>(sql`
    SELECT did IS ${caller} AS isOwn, CASE
      WHEN state = 'valid' THEN state
      WHEN outcome = 'failed' THEN outcome
      WHEN state <> 'pending' THEN 'void'
      ELSE iif(outcome = 'waiting', outcome, 'held') END AS status
    FROM tickets CROSS JOIN payments ON ticket_id = tickets.id
    WHERE ${isTicket} AND +tickets.owner = ${owner} ORDER BY state = 'valid' DESC, tickets.id DESC LIMIT 1`)
  return { status: found?.status ?? 'none', isOwn: !!found?.isOwn }
}
