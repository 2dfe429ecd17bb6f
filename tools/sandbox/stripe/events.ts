// Stripe's webhook events, with the fields that Muster reads, signed by Stripe's own package.
import { randomBytes } from 'node:crypto'
import { SECOND } from '../../../src/lib/time/instants.ts'

export const newId = (prefix: string): string => `${prefix}_${randomBytes(12).toString('hex')}`

export const stripeEvent = (type: string, object: object, livemode = false) => ({
  id: newId('evt'),
  object: 'event',
  type,
  livemode,
  created: Math.floor(Date.now() / SECOND),
  data: { object: { livemode, ...object } },
})

export interface Sale {
  linkId: string
  /** In the currency's smallest unit. */
  amount: number
  currency: string
  reference?: string
  name: string
  email: string
}

export const checkoutSession = ({ linkId, amount, currency, reference, name, email }: Sale) => ({
  id: newId('cs_test'),
  object: 'checkout.session',
  mode: 'payment',
  status: 'complete',
  payment_status: 'paid',
  payment_intent: newId('pi'),
  payment_link: linkId,
  client_reference_id: reference ?? null,
  amount_subtotal: amount,
  amount_total: amount,
  total_details: { amount_discount: 0, amount_shipping: 0, amount_tax: 0 },
  currency: currency.toLowerCase(),
  customer_details: { name, email },
  created: Math.floor(Date.now() / SECOND),
})

export type CheckoutSession = ReturnType<typeof checkoutSession>

export const refundedCharge = (
  { payment_intent, amount_total: amount, currency }: CheckoutSession,
  refunded = amount,
) => ({
  id: newId('ch'),
  object: 'charge',
  payment_intent,
  amount,
  currency,
  amount_refunded: refunded,
  refunded: refunded === amount,
})

/** `timestamp` is in seconds. */
export async function deliver(url: string, secret: string, event: object, timestamp?: number): Promise<Response> {
  const { default: Stripe } = await import('stripe')
  const payload = JSON.stringify(event, null, 2)
  const signature = await Stripe.webhooks.generateTestHeaderStringAsync({ payload, secret, timestamp })
  const headers = { 'Content-Type': 'application/json', 'Stripe-Signature': signature }
  return fetch(url, { method: 'POST', body: payload, headers, redirect: 'manual' })
}
