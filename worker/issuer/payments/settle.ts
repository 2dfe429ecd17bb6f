// From what is known of a payment to its ticket, and from the ticket to a place.
import sql, { type Sql } from 'sql-template-tag'
import { upstreamFailure } from '../../api/errors.ts'
import { wakeUsher } from '../../desk/wake.ts'
import { Collector } from '../claim.ts'
import type { Issuer } from '../issuer.ts'
import type { Books } from '../ledger/owner.ts'

export type Till = Issuer & Books

/** A host has yet to accept a payment that differs from its order. */
export const IS_HELD = sql`(coalesce(mismatch, 'overpaid') <> 'overpaid' AND NOT is_accepted)`

const TICKET_STATE = sql`CASE
  WHEN is_refunded OR dispute IN ('open', 'lost') OR outcome = 'failed' THEN 'void'
  WHEN outcome = 'paid' AND NOT ${IS_HELD} THEN 'valid'
  ELSE 'pending' END`

/** Runs some changes to one payment and brings its ticket into line, in one transaction. Then seats the buyer. */
export async function settle(till: Till, isPayment: Sql, changes: Sql[]): Promise<void> {
  const hasChanged = sql`${isPayment} AND ticket_id IS NOT NULL AND ticket_state <> ${TICKET_STATE}`
  const results = await till.db.batch<{ did: string }[]>([
    ...changes,
    sql`
      UPDATE tickets SET state = ${TICKET_STATE}, updated_at = ${Date.now()} FROM payments
      WHERE tickets.id = ticket_id AND ${hasChanged} AND state <> 'erased'`,
    sql`UPDATE payments SET ticket_state = ${TICKET_STATE} WHERE ${hasChanged}`,
    sql`
      SELECT did FROM payments CROSS JOIN tickets ON tickets.id = ticket_id
      WHERE ${isPayment} AND state = 'valid' AND did IS NOT NULL`,
  ])
  const [buyer] = results.at(-1) ?? []
  await wakeUsher(till.c.env)
  const collector = buyer && (await Collector.for(till, buyer.did))
  if (!collector || collector.isDenied) return
  // The place is theirs from now, whether or not they ever come back from Stripe.
  const { withheld } = await collector.collectHeld(till.owner)
  if (withheld.some(({ reason }) => reason === 'unreachable')) {
    throw upstreamFailure('The payment is stored, but has no place yet', "the host's server did not answer")
  }
}
