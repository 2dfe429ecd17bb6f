import sql from 'sql-template-tag'
import { storeTickets } from '../ledger/tickets.ts'
import { type Action, noSuch } from './action.ts'

export const importTickets: Action<'importTickets'> = ({ db }, { tickets }) => storeTickets(db, tickets, 'imported')

/** It is dated, so that only a later word from the seller overrides it. */
export const setTicketState: Action<'setTicketState'> = async ({ db }, { id, state }) => {
  const changed = await db.first(sql`
    UPDATE tickets SET state = ${state}, updated_at = max(coalesce(updated_at + 1, 0), ${Date.now()})
    WHERE id = ${id} AND state <> 'erased' RETURNING id`)
  if (!changed) throw noSuch('ticket', id)
  return {}
}

/** Unbinds a seller's ticket, so that anyone with its proof may claim it, a former holder included. */
export const releaseTicket: Action<'releaseTicket'> = async ({ db }, { id }) => {
  const [[released]] = await db.batch<[object, never]>([
    sql`UPDATE tickets SET did = NULL WHERE id = ${id} AND code_id IS NULL AND state <> 'erased' RETURNING id`,
    sql`UPDATE claims SET email = NULL WHERE ticket_id = ${id}`,
  ])
  if (!released) throw noSuch("seller's ticket", id)
  return {}
}
