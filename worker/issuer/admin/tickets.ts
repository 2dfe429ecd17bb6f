import sql from 'sql-template-tag'
import { ownedBy } from '../ledger/owner.ts'
import { storeTickets } from '../ledger/tickets.ts'
import { type Action, noSuch, type Office } from './action.ts'

const isTicket = (office: Office, id: number) => sql`id = ${id} AND ${ownedBy(office, 'tickets')} AND state <> 'erased'`

export const importTickets: Action<'importTickets'> = (office, { tickets }) => storeTickets(office, tickets, 'imported')

/** It is dated, so that only a later word from the seller overrides it. */
export const setTicketState: Action<'setTicketState'> = async (office, { id, state }) => {
  const changed = await office.db.first(sql`
    UPDATE tickets SET state = ${state}, updated_at = max(coalesce(updated_at + 1, 0), ${Date.now()})
    WHERE ${isTicket(office, id)} RETURNING id`)
  if (!changed) throw noSuch('ticket', id)
  return {}
}

/**
 * Unbinds a ticket, so that anyone with its proof may claim it, a former holder included. One that came of a code ends,
 * and the code has that use back.
 */
export const releaseTicket: Action<'releaseTicket'> = async (office, { id }) => {
  const isThisOne = isTicket(office, id)
  const [, , [released]] = await office.db.batch<[never, never, object]>([
    sql`UPDATE codes SET uses = uses - 1 WHERE id = (SELECT code_id FROM tickets WHERE ${isThisOne} AND did IS NOT NULL)`,
    sql`UPDATE claims SET email = NULL WHERE ticket_id = (SELECT id FROM tickets WHERE ${isThisOne})`,
    sql`
      UPDATE tickets SET
        did = NULL, state = iif(code_id IS NULL, state, 'void'), key = iif(code_id IS NULL, key, 'released:' || id)
      WHERE ${isThisOne} RETURNING id`,
  ])
  if (!released) throw noSuch('ticket', id)
  return {}
}
