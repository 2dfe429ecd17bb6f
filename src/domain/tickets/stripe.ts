// What Stripe's webhook events say, and whether a payment is the one that was ordered. The Worker checks signatures.
import { compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { SECOND } from '../../lib/time/instants.ts'
import { ticketText } from './ticket.ts'
import type { TicketType } from './ticket-types.ts'

/** The events that an endpoint has to send. */
export const STRIPE_EVENTS = [
  'checkout.session.completed',
  'checkout.session.async_payment_succeeded',
  'checkout.session.async_payment_failed',
  'charge.refunded',
  'charge.dispute.created',
  'charge.dispute.closed',
  'payment_link.created',
  'payment_link.updated',
]

/** In both lists a later word wins, whichever arrives first. A dispute that was lost can still be won afterwards. */
export const OUTCOMES = ['waiting', 'failed', 'paid'] as const
export const DISPUTES = ['none', 'inquiry', 'open', 'lost', 'won'] as const

/** `overpaid` gives the ticket all the same. The others hold it back until a host accepts the payment. */
export const MISMATCHES = ['noOrder', 'mode', 'link', 'currency', 'amount', 'overpaid'] as const
export type Mismatch = (typeof MISMATCHES)[number]

export interface Checkout {
  kind: 'checkout'
  sessionId: string
  /** Absent when there was nothing to pay. */
  paymentIntent?: string
  orderReference?: string
  linkId?: string
  outcome: (typeof OUTCOMES)[number]
  isLive: boolean
  currency: string
  /** Before the host's own discounts and taxes. Like the next two, it is in Stripe's smallest unit. */
  subtotal: number
  discount: number
  total: number
  name?: string
  email?: string
  at?: number
}

export type StripeNews =
  | Checkout
  | { kind: 'refund'; paymentIntent: string; amount: number; isFull: boolean }
  | { kind: 'dispute'; paymentIntent: string; dispute: (typeof DISPUTES)[number] }
  | { kind: 'link'; linkId: string; url: string }

// These are Stripe's own lists, which differ from ISO 4217: it counts ISK and UGX in hundredths.
const WHOLE = 'BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF'.split(' ')
const THOUSANDTHS = 'BHD JOD KWD OMR TND'.split(' ')

const unitsIn = (currency: string): number =>
  WHOLE.includes(currency) ? 1 : THOUSANDTHS.includes(currency) ? 1000 : 100

export const toStripeAmount = (price: string, currency: string): number => Math.round(Number(price) * unitsIn(currency))

export const fromStripeAmount = (amount: number, currency: string): number => amount / unitsIn(currency)

/** A link can also be on its owner's own domain, which nothing gives away. */
export const looksLikePaymentLink = (url: string): boolean => /^https:\/\/(buy|book|donate)\.stripe\.com\//i.test(url)

export const isApiKey = (text: string): boolean => /^[spr]k_(test|live)_/.test(text)

export const isTestLink = (url: string): boolean => /\/test_[^/]*$/.test(new URL(url).pathname)

/** Without what only fills in the form, such as a language or a promotion code. */
export function plainLink(url: string): string {
  const { origin, pathname } = new URL(url)
  return origin + pathname.replace(/\/$/, '')
}

/** The link that ties a payment to its order. */
export function linkForOrder(url: string, reference: string): string {
  const link = new URL(url)
  link.searchParams.set('client_reference_id', reference)
  return link.href
}

const idOf = (value: unknown): string | undefined => textOf(objectOf(value).id ?? value, 255)
const amountOf = (value: unknown): number | undefined => (Number.isSafeInteger(value) ? Number(value) : undefined)

function outcomeOf(type: string, { payment_status: status }: JsonObject): Checkout['outcome'] {
  if (type.endsWith('async_payment_failed')) return 'failed'
  return status === 'paid' || status === 'no_payment_required' ? 'paid' : 'waiting'
}

function readCheckout(type: string, session: JsonObject, isLive: boolean): Checkout | undefined {
  const sessionId = idOf(session.id)
  if (!sessionId) return undefined
  // Older versions of the API give the buyer's currency, and the host's own only here.
  const converted = objectOf(session.currency_conversion)
  const total = amountOf(converted.amount_total ?? session.amount_total) ?? 0
  const buyer = objectOf(session.customer_details)
  const created = amountOf(session.created)
  return compact<Checkout>({
    kind: 'checkout',
    sessionId,
    paymentIntent: idOf(session.payment_intent),
    orderReference: textOf(session.client_reference_id, 200),
    linkId: idOf(session.payment_link),
    outcome: outcomeOf(type, session),
    isLive,
    currency: textOf(converted.source_currency ?? session.currency, 3)?.toUpperCase() ?? '',
    subtotal: amountOf(converted.amount_subtotal ?? session.amount_subtotal) ?? total,
    discount: amountOf(objectOf(session.total_details).amount_discount) ?? 0,
    total,
    name: ticketText(buyer.name),
    email: ticketText(buyer.email)?.toLowerCase(),
    at: created && created * SECOND,
  })
}

function disputeOf(status: unknown): (typeof DISPUTES)[number] {
  if (status === 'won') return 'won'
  // A dispute is prevented by giving the money back.
  if (status === 'lost' || status === 'prevented') return 'lost'
  // The bank is only asking, and has taken nothing.
  return String(status).startsWith('warning_') ? 'inquiry' : 'open'
}

/** Undefined for an event that says nothing about tickets. */
export function readStripeEvent(event: JsonObject): StripeNews | undefined {
  const type = textOf(event.type) ?? ''
  const object = objectOf(objectOf(event.data).object)
  if (!STRIPE_EVENTS.includes(type) && !type.startsWith('charge.dispute.')) return undefined
  if (type.startsWith('checkout.')) return readCheckout(type, object, event.livemode === true)
  if (type.startsWith('payment_link.')) {
    const [linkId, url = ''] = [idOf(object.id), textOf(object.url)]
    return linkId && URL.canParse(url) ? { kind: 'link', linkId, url: plainLink(url) } : undefined
  }
  const paymentIntent = idOf(object.payment_intent)
  if (!paymentIntent) return undefined
  return type === 'charge.refunded'
    ? { kind: 'refund', paymentIntent, amount: amountOf(object.amount_refunded) ?? 0, isFull: object.refunded === true }
    : { kind: 'dispute', paymentIntent, dispute: disputeOf(object.status) }
}

/**
 * How a payment differs from the ticket that it is for. `links` has the addresses that are known, by their IDs. Until
 * Stripe has named a link, the first payment that is right in every other way is taken to have come through it.
 */
export function mismatchOf(
  paid: Checkout,
  type: TicketType | undefined,
  links: Map<string, string>,
): Mismatch | undefined {
  if (!type) return 'noOrder'
  if (paid.isLive === isTestLink(type.url)) return 'mode'
  const [wanted, used] = [plainLink(type.url), links.get(paid.linkId ?? '')]
  if (!paid.linkId || (used ? used !== wanted : [...links.values()].includes(wanted))) return 'link'
  if (paid.currency !== type.currency) return 'currency'
  const price = toStripeAmount(type.price, type.currency)
  if (paid.subtotal < price || paid.total + paid.discount < price) return 'amount'
  // A dearer link that is not known may well be for something else.
  return paid.subtotal === price ? undefined : used ? 'overpaid' : 'amount'
}
