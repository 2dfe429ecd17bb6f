import { Hono } from 'hono'
import sql from 'sql-template-tag'
import type { Seller } from '../../../src/atproto/api/box-office.ts'
import { eventUriOf } from '../../../src/domain/records/uris.ts'
import { readStripeEvent } from '../../../src/domain/tickets/stripe.ts'
import { isSignedByTito } from '../../../src/domain/tickets/tito.ts'
import { MINUTE } from '../../../src/lib/time/instants.ts'
import { limitBody } from '../../api/body-limit.ts'
import { ApiError } from '../../api/errors.ts'
import type { Context, Services } from '../../context.ts'
import { issuerOf } from '../issuer.ts'
import { hear } from '../payments/hear.ts'
import { MAX_WEBHOOK_BYTES, readWebhookBody, storeTitoTickets } from '../webhook.ts'

async function isSignedByStripe(raw: ArrayBuffer, signature = '', secret: string): Promise<boolean> {
  // The package is large, and no other request has a use for it.
  const { default: Stripe } = await import('stripe')
  const { signature: checker, DEFAULT_TOLERANCE } = Stripe.webhooks
  try {
    return (await checker?.verifyHeaderAsync(new Uint8Array(raw), signature, secret, DEFAULT_TOLERANCE)) === true
  } catch (error) {
    if (error instanceof Stripe.errors.StripeSignatureVerificationError) return false
    throw error
  }
}

const SIGNATURES = {
  stripe: { header: 'Stripe-Signature', isRight: isSignedByStripe },
  tito: { header: 'Tito-Signature', isRight: isSignedByTito },
}

/** The body of a delivery that the event's own secret has signed. Either way it is noted, for the host's set-up. */
async function receive(c: Context, seller: Seller) {
  const { ledger } = c.var
  const owner = eventUriOf(c.req.param('did') ?? '', c.req.param('rkey') ?? '')
  const isThisOne = sql`owner = ${owner} AND seller = ${seller}`
  const { header, isRight } = SIGNATURES[seller]
  const [raw, now] = [await c.req.arrayBuffer(), Date.now()]
  const stored = await ledger.first<{ secret: string }>(sql`SELECT secret FROM webhooks WHERE ${isThisOne}`)
  if (!stored || !(await isRight(raw, c.req.header(header), stored.secret))) {
    // Anyone can send these, so they cost a row a minute at most.
    await ledger.batch([
      sql`UPDATE webhooks SET refused_at = ${now} WHERE ${isThisOne} AND coalesce(refused_at, 0) < ${now - MINUTE}`,
    ])
    throw new ApiError(401, 'BadSignature', `${header} does not match the body and this event's secret`)
  }
  const body = readWebhookBody(raw)
  const isLive = typeof body.livemode === 'boolean' ? Number(body.livemode) : null
  await ledger.batch([sql`UPDATE webhooks SET heard_at = ${now}, is_live = ${isLive} WHERE ${isThisOne}`])
  return { owner, body }
}

export const hostsWebhooks = new Hono<Services>()
  .post('/tito/:did/:rkey', limitBody(MAX_WEBHOOK_BYTES), async (c) => {
    const { owner, body } = await receive(c, 'tito')
    return storeTitoTickets(c, owner, body)
  })
  .post('/stripe/:did/:rkey', limitBody(MAX_WEBHOOK_BYTES), async (c) => {
    const { owner, body } = await receive(c, 'stripe')
    const news = readStripeEvent(body)
    if (news) await hear({ ...(await issuerOf(c)), owner }, news)
    return c.json({ received: true })
  })
