// Stores what Stripe says. Its events repeat and come in any order, so each only ever moves a payment forwards.
import sql, { raw, type Sql } from 'sql-template-tag'
import { repoOf } from '../../../src/domain/records/uris.ts'
import { hashSecret } from '../../../src/domain/tickets/secrets.ts'
import {
  type Checkout,
  DISPUTES,
  fromStripeAmount,
  mismatchOf,
  OUTCOMES,
  plainLink,
  type StripeNews,
} from '../../../src/domain/tickets/stripe.ts'
import { readTicketType, readTicketTypes, type TicketType } from '../../../src/domain/tickets/ticket-types.ts'
import { readDeskEvents } from '../../desk/desk-events.ts'
import { assertRoom, ownKey } from '../ledger/owner.ts'
import { searchTextOf } from '../ledger/tickets.ts'
import { settle, type Till } from './settle.ts'

interface Order {
  owner: string
  did: string
  ticketType: string
}

/** Sets a column to whichever of its value and a new one comes later in a list. */
function advance(column: string, order: readonly string[], value: string): Sql {
  const later = order.slice(order.indexOf(value)).map((each) => `'${each}'`)
  return sql`${raw(column)} = iif(${raw(column)} IN (${raw(later.join())}), ${raw(column)}, ${value})`
}

async function changePayment(till: Till, key: string, changes: (isPayment: Sql) => Sql[]): Promise<void> {
  const isPayment = sql`payments.owner = ${till.owner} AND payments.key = ${key}`
  await assertRoom(till, 'payments', sql`NOT EXISTS (SELECT 1 FROM payments WHERE ${isPayment})`)
  await settle(till, isPayment, [
    sql`INSERT INTO payments (owner, key) VALUES (${till.owner}, ${key}) ON CONFLICT DO NOTHING`,
    ...changes(isPayment),
  ])
}

/** Stripe's own word on a link replaces whatever a first payment suggested. */
async function learnLink(till: Till, linkId: string, url: string): Promise<void> {
  const { db, owner } = till
  await assertRoom(
    till,
    'payment_links',
    sql`NOT EXISTS (SELECT 1 FROM payment_links WHERE owner = ${owner} AND url = ${url})`,
  )
  await db.batch([
    sql`DELETE FROM payment_links WHERE owner = ${owner} AND (url = ${url} OR link_id = ${linkId})`,
    sql`INSERT INTO payment_links VALUES (${owner}, ${linkId}, ${url})`,
  ])
}

async function typeSoldAt({ c, owner }: Till, url: string | undefined): Promise<TicketType | undefined> {
  const [event] = url ? await readDeskEvents(c, [owner], '') : []
  return readTicketTypes(event?.record?.value).find((type) => plainLink(type.url) === url)
}

async function hearCheckout(till: Till, paid: Checkout): Promise<void> {
  const { db, owner } = till
  const [[order], known] = await db.batch<[Order, { id: string; url: string }]>([
    sql`SELECT owner, did, ticket_type AS ticketType FROM orders WHERE reference = ${paid.orderReference ?? null}`,
    sql`SELECT link_id AS id, url FROM payment_links WHERE owner = ${owner}`,
  ])
  const links = new Map(known.map(({ id, url }) => [id, url]))
  const ours = order?.owner === owner ? order : undefined
  const type = ours ? readTicketType(JSON.parse(ours.ticketType)) : await typeSoldAt(till, links.get(paid.linkId ?? ''))
  // An endpoint hears of all of an account's sales, and this one has gone to the host's other event too.
  if (order && !type && repoOf(order.owner) === repoOf(owner)) return

  const mismatch = mismatchOf(paid, type, links) ?? null
  if (type && paid.linkId && !mismatch && !links.has(paid.linkId))
    await learnLink(till, paid.linkId, plainLink(type.url))
  // Only the buyer is told the session's ID, so it proves the ticket as a seller's link does.
  const secretHash = (await hashSecret(paid.sessionId)) ?? ''
  const key = paid.paymentIntent ?? secretHash
  const ticketKey = ownKey(till, `stripe:${key}`)
  const { paymentIntent: reference = null, name = null, email = null, at = Date.now(), total, currency } = paid
  const search = searchTextOf({ ...paid, reference: paid.paymentIntent, ticketType: type?.name })
  await changePayment(till, key, (isPayment) => {
    const isNew = sql`${isPayment} AND ticket_id IS NULL`
    return [
      sql`
        INSERT INTO tickets
          (owner, key, secret_hash, source, state, reference, name, email, ticket_type, purchase_at, price, currency, search)
        SELECT ${owner}, ${ticketKey}, ${secretHash}, 'stripe', 'pending', ${reference}, ${name}, ${email},
          ${type?.name ?? null}, ${at}, ${fromStripeAmount(total, currency)}, ${currency || null}, ${search}
        FROM payments WHERE ${isNew} ON CONFLICT DO NOTHING`,
      sql`
        UPDATE tickets SET did = ${ours?.did ?? null}
        WHERE key = ${ticketKey} AND EXISTS (SELECT 1 FROM payments WHERE ${isNew})`,
      sql`
        UPDATE payments SET ticket_id = (SELECT id FROM tickets WHERE tickets.key = ${ticketKey}),
          amount = ${total}, currency = ${currency}, is_live = ${Number(paid.isLive)}, mismatch = ${mismatch}
        WHERE ${isNew}`,
      sql`UPDATE payments SET ${advance('outcome', OUTCOMES, paid.outcome)} WHERE ${isPayment}`,
    ]
  })
}

export function hear(till: Till, news: StripeNews): Promise<void> {
  if (news.kind === 'link') return learnLink(till, news.linkId, news.url)
  if (news.kind === 'checkout') return hearCheckout(till, news)
  const change =
    news.kind === 'refund'
      ? sql`refunded = max(refunded, ${news.amount}), is_refunded = max(is_refunded, ${Number(news.isFull)})`
      : advance('dispute', DISPUTES, news.dispute)
  return changePayment(till, news.paymentIntent, (isPayment) => [sql`UPDATE payments SET ${change} WHERE ${isPayment}`])
}
