// Payments as a host sees them, with those that did not end in one ticket and one place picked out.
import sql, { type Sql } from 'sql-template-tag'
import type { PaymentView } from '../../../src/atproto/api/box-office.ts'
import { type Action, noSuch } from '../admin/action.ts'
import { listOfRows, withHandle } from '../admin/paging.ts'
import { type Books, ownedBy } from '../ledger/owner.ts'
import { TICKET_COLUMNS } from '../ledger/tickets.ts'
import { IS_HELD, settle } from './settle.ts'

const WITH_TICKET = sql`CROSS JOIN tickets ON tickets.id = payments.ticket_id`

const CONCERN = sql`CASE
  WHEN is_dismissed OR outcome <> 'paid' OR state IN ('void', 'erased') THEN NULL
  WHEN state = 'pending' AND ${IS_HELD} THEN mismatch
  WHEN tickets.did IS NULL THEN 'uncollected'
  WHEN NOT EXISTS (
    SELECT 1 FROM grants g WHERE g.subject = tickets.owner AND g.did = tickets.did AND g.ticket_id = tickets.id
  ) THEN 'noPlace'
  WHEN mismatch = 'overpaid' THEN mismatch
  WHEN EXISTS (
    SELECT 1 FROM tickets earlier WHERE earlier.did = tickets.did AND +earlier.owner = tickets.owner
      AND earlier.id < tickets.id AND earlier.state = 'valid' AND earlier.source = 'stripe'
  ) THEN 'twice' END`

export const countConcerns = (books: Books): Sql =>
  sql`(SELECT count(${CONCERN}) FROM payments ${WITH_TICKET} WHERE ${ownedBy(books, 'payments')})`

type PaymentRow = PaymentView['ticket'] & { paymentId: number; payment: Omit<PaymentView, 'id' | 'ticket'> }

export const listPayments: Action<'listPayments'> = async (office, { onlyConcerns, ...page }) => {
  const { items, cursor } = await listOfRows<PaymentRow>({
    table: 'tickets',
    owned: 'tickets',
    columns: sql`
      ${TICKET_COLUMNS}, handle, payments.id AS paymentId, json_patch('{}', json_object(
        'amount', amount, 'currency', payments.currency, 'refunded', refunded, 'outcome', outcome, 'dispute', dispute,
        'isRefunded', json(iif(is_refunded, 'true', 'false')), 'isLive', json(iif(is_live, 'true', 'false')),
        'concern', ${CONCERN})) AS payment`,
    joins: sql`CROSS JOIN payments ON payments.ticket_id = tickets.id ${withHandle('tickets')}`,
    where: onlyConcerns ? sql`${CONCERN} IS NOT NULL` : undefined,
    searched: ['search', 'handle'],
    json: ['payment'],
  })(office, page)
  return { items: items.map(({ paymentId: id, payment, ...ticket }) => ({ id, ...payment, ticket })), cursor }
}

export const settlePayment: Action<'settlePayment'> = async (office, { id, decision }) => {
  const { db, owner } = office
  const isPayment = sql`payments.id = ${id} AND ${ownedBy(office, 'payments')}`
  if (!(await db.first(sql`SELECT 1 FROM payments WHERE ${isPayment}`))) throw noSuch('payment', id)
  if (decision === 'dismiss') {
    await db.batch([sql`UPDATE payments SET is_dismissed = 1 WHERE ${isPayment}`])
    return {}
  }
  // A ticket that is valid already lacks only the place. One that becomes valid now takes its chance like any other.
  await settle(office, isPayment, [
    sql`
      INSERT INTO grants (subject, did, ticket_id)
      SELECT ${owner}, did, ticket_id FROM payments ${WITH_TICKET}
      WHERE ${isPayment} AND state = 'valid' AND did IS NOT NULL ON CONFLICT DO NOTHING`,
    sql`UPDATE payments SET is_accepted = 1 WHERE ${isPayment}`,
  ])
  return {}
}
