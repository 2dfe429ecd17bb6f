import { beforeAll, describe, expect, it, vi } from 'vitest'
import { webhookPath } from '../../../src/atproto/api/box-office.ts'
import { checkoutSession, deliver, refundedCharge, stripeEvent } from '../../../tools/sandbox/stripe/events.ts'
import { outcomeOf, sharedIssuer } from '../testing/issuer-under-test.ts'

const shared = sharedIssuer()
const SECRET = 'whsec_sample0000000000'
const FULL = { name: 'Full', price: '120', currency: 'EUR', url: 'https://buy.stripe.example/test_full', stripe: true }
const DAY = { ...FULL, name: 'Day', price: '60.50', url: 'https://buy.stripe.example/test_day' }

const completed = (session, livemode?) => stripeEvent('checkout.session.completed', session, livemode)
const refunded = (session, amount?) => stripeEvent('charge.refunded', refundedCharge(session, amount))
const disputed = ({ payment_intent }, status) =>
  stripeEvent(`charge.dispute.${/won|lost|closed/.test(status) ? 'closed' : 'created'}`, { payment_intent, status })
const unpaid = (session) => ({ ...session, payment_status: 'unpaid' })

/** An event that sells two tickets through Stripe, which has named the first one's link. */
async function onSale(admission = {}, host?) {
  const event = await shared.hostedEvent({ admission: { entry: 'ticket', tickets: [FULL, DAY], ...admission } }, host)
  await event.office.admin('setWebhookSecret', { seller: 'stripe', secret: SECRET })
  const url = shared.index.url + webhookPath('stripe', event.uri)
  const send = async (...events) => {
    for (const each of events) expect((await deliver(url, SECRET, each)).status).toBe(200)
  }
  await send(stripeEvent('payment_link.updated', { id: 'plink_full', url: FULL.url }))
  await vi.waitUntil(() => shared.index.event(event.uri), 30_000)
  const sessionFor = (reference?, fields = {}) => ({
    ...checkoutSession({
      linkId: 'plink_full',
      amount: 12_000,
      currency: 'EUR',
      reference,
      name: 'Ines',
      email: 'ines@example.org',
    }),
    ...fields,
  })
  const order = async (fields = {}, ticketType = 'Full') => {
    const buyer = await shared.person()
    const till = buyer.client.forEvent(event.uri)
    const link = new URL((await till.checkout('startOrder', { ticketType })).url)
    const session = sessionFor(link.searchParams.get('client_reference_id'), fields)
    return { ...buyer, till, link, session, status: async () => (await till.checkout('getPurchase', {})).status }
  }
  const payments = async (input = {}) => (await event.office.admin('listPayments', input)).items
  const paymentOf = async ({ payment_intent: q }) => (await payments({ q }))[0]
  return { ...event, url, send, sessionFor, order, payments, paymentOf }
}

const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]))

let sale
beforeAll(async () => {
  sale = await onSale()
})

it('gives a buyer their place before they are back, and one ticket however often it is told', async () => {
  const buyer = await sale.order()
  expect([buyer.link.origin + buyer.link.pathname, await buyer.status()]).toEqual([FULL.url, 'none'])
  expect(buyer.link.searchParams.get('client_reference_id')).toMatch(/^[\w-]{16,200}$/)
  await Promise.all([1, 2, 3].map(() => sale.send(completed(buyer.session))))
  expect([(await sale.door())[buyer.did], await buyer.status()]).toEqual(['confirmed', 'valid'])
  expect((await buyer.till.claim(buyer.did)).offers).toMatchObject([{ subject: { uri: sale.uri } }])
  const [payment, ...others] = await sale.payments()
  expect([others, payment.concern]).toEqual([[], undefined])
  expect(payment).toMatchObject({
    amount: 12_000,
    ticket: { ticketType: 'Full', price: 120, handle: buyer.account.handle },
  })
  expect(JSON.stringify(await sale.office.exportAll())).not.toContain(buyer.session.id)
})

it('refuses a wrong, missing or old signature, and shows the host how the set-up stands', async () => {
  const event = await shared.hostedEvent()
  const url = shared.index.url + webhookPath('stripe', event.uri)
  const connect = (secret) => outcomeOf(event.office.admin('setWebhookSecret', { seller: 'stripe', secret }))
  const stripe = async () => (await event.office.admin('getBoxOffice', {})).stripe
  const paid = completed(sale.sessionFor())
  expect([await stripe(), await connect('sk_live_sample00000'), await connect('hello there')]).toEqual([
    undefined,
    'NotASigningSecret',
    'NotASigningSecret',
  ])
  await connect(' whsec_another000000 ')
  const refusals = [
    await deliver(url, SECRET, paid),
    await deliver(url, 'whsec_another000000', paid, Math.floor(Date.now() / 1000) - 600),
    await fetch(url, { method: 'POST', body: JSON.stringify(paid) }),
  ]
  expect([refusals.map(({ status }) => status), await stripe()]).toEqual([
    [401, 401, 401],
    { refusedAt: expect.any(Number) },
  ])
  expect((await deliver(url, 'whsec_another000000', stripeEvent('customer.created', {}))).status).toBe(200)
  expect(await stripe()).toMatchObject({ heardAt: expect.any(Number), isLive: false })
  expect((await event.office.admin('listPayments', {})).items).toEqual([])
})

describe('in whatever order its events come, and come again', () => {
  const later = (type) => (session) =>
    stripeEvent(`checkout.session.async_payment_${type}`, type === 'failed' ? unpaid(session) : session)
  const begun = (session) => completed(unpaid(session))
  const dispute = (status) => (session) => disputed(session, status)

  it.each([
    ['a delayed payment', [begun], 'waiting'],
    ['a delayed payment that arrives', [begun, later('succeeded')], 'valid'],
    ['a delayed payment that fails', [begun, later('failed')], 'failed'],
    ['a partial refund', [completed, (session) => refunded(session, 2000)], 'valid'],
    ['a refund in two parts', [completed, (session) => refunded(session, 2000), refunded], 'void'],
    ["a bank's inquiry", [completed, dispute('warning_needs_response')], 'valid'],
    ['an open dispute', [completed, dispute('needs_response')], 'void'],
    ['a dispute that is won', [completed, dispute('needs_response'), dispute('won')], 'valid'],
    ['a dispute that is lost', [completed, dispute('lost')], 'void'],
  ])('%s ends right', async (_what, steps, status) => {
    for (const order of permutations(steps)) {
      const buyer = await sale.order()
      await sale.send(...[...order, order[0]].map((step) => step(buyer.session)))
      const isAdmitted = (await sale.door())[buyer.did] === 'confirmed'
      expect([await buyer.status(), isAdmitted]).toEqual([status, status === 'valid'])
    }
  })
})

it("cancels a refunded ticket at the door, and lets the host's word stand against a repeat", async () => {
  const buyer = await sale.order()
  await sale.send(completed(buyer.session), refunded(buyer.session))
  const { ticket, ...payment } = await sale.paymentOf(buyer.session)
  expect([(await sale.door())[buyer.did], payment]).toMatchObject(['cancelled', { refunded: 12_000, isRefunded: true }])
  await sale.office.admin('setTicketState', { id: ticket.id, state: 'valid' })
  await sale.send(refunded(buyer.session))
  expect((await sale.door())[buyer.did]).toBe('confirmed')
})

it.each([
  ['link', { payment_link: 'plink_mugs' }],
  ['link', { payment_link: null }],
  ['amount', { amount_subtotal: 100, amount_total: 100 }],
  ['amount', { amount_total: 100 }],
  ['currency', { currency: 'mxn' }],
  ['mode', {}, true],
])('holds a payment with the wrong %s until a host accepts it', async (concern, fields, livemode = false) => {
  const buyer = await sale.order(fields)
  await sale.send(completed(buyer.session, livemode))
  const payment = await sale.paymentOf(buyer.session)
  expect([payment.concern, await buyer.status(), (await sale.door())[buyer.did]]).toEqual([concern, 'held', undefined])
  await sale.office.admin('settlePayment', { id: payment.id, decision: 'accept' })
  expect([(await sale.paymentOf(buyer.session)).concern, (await sale.door())[buyer.did]]).toEqual([
    undefined,
    'confirmed',
  ])
})

it.each([
  ["the host's own discount", { amount_total: 6000, total_details: { amount_discount: 6000 } }, undefined],
  ['tax on top', { amount_total: 14_400 }, undefined],
  [
    "the buyer's own currency",
    {
      currency: 'cad',
      amount_total: 18_000,
      amount_subtotal: 18_000,
      currency_conversion: { source_currency: 'eur', amount_total: 12_000, amount_subtotal: 12_000 },
    },
    undefined,
  ],
  ['a quantity of two', { amount_subtotal: 24_000, amount_total: 24_000 }, 'overpaid'],
])('gives the ticket for a payment with %s', async (_what, fields, concern) => {
  const buyer = await sale.order(fields)
  await sale.send(completed(buyer.session))
  expect([await buyer.status(), (await sale.paymentOf(buyer.session)).concern]).toEqual(['valid', concern])
})

it('learns a link from its first right payment, and then takes no other for that ticket', async () => {
  const statuses = []
  for (const payment_link of ['plink_full', 'plink_day', 'plink_mugs']) {
    const buyer = await sale.order({ payment_link, amount_subtotal: 6050, amount_total: 6050 }, 'Day')
    await sale.send(completed(buyer.session))
    statuses.push(await buyer.status())
  }
  expect(statuses).toEqual(['held', 'valid', 'held'])
})

it('shows a payment with no order, whose buyer can collect it by the address that Stripe returns them to', async () => {
  const [direct, unknown] = [sale.sessionFor(), sale.sessionFor('made-up', { payment_link: 'plink_mugs' })]
  await sale.send(completed(direct), completed(unknown))
  const concerns = () => Promise.all([direct, unknown].map(async (each) => (await sale.paymentOf(each)).concern))
  expect(await concerns()).toEqual(['uncollected', 'noOrder'])

  const buyer = await shared.person()
  expect(await buyer.client.forEvent(sale.uri).checkout('getPurchase', { session: direct.id })).toEqual({
    status: 'valid',
    isOwn: false,
  })
  expect([await outcomeOf(buyer.claim(direct.id)), await outcomeOf(buyer.claim(unknown.id))]).toEqual([
    'ok',
    'TicketPending',
  ])
  await sale.office.admin('settlePayment', { id: (await sale.paymentOf(unknown)).id, decision: 'dismiss' })
  expect([await concerns(), (await sale.door())[buyer.did]]).toEqual([[undefined, undefined], 'confirmed'])
})

it('shows a payment for a sold-out event and a second payment, and starts no more orders', async () => {
  const small = await onSale({ capacity: 1 })
  const buyers = [await small.order(), await small.order()]
  await Promise.all(buyers.map(({ session }) => small.send(completed(session))))
  const [{ id, concern, ticket }, ...others] = await small.payments({ onlyConcerns: true })
  expect([concern, others, Object.values(await small.door())]).toEqual(['noPlace', [], ['confirmed']])
  expect([(await small.office.admin('getBoxOffice', {})).concerns, await outcomeOf(small.order())]).toEqual([
    1,
    'SoldOut',
  ])
  expect(await outcomeOf(sale.office.admin('settlePayment', { id, decision: 'accept' }))).toBe('NoSuchItem')

  await small.office.admin('settlePayment', { id, decision: 'accept' })
  expect((await small.door())[ticket.did]).toBe('confirmed')
  await small.send(completed(small.sessionFor(buyers[0].session.client_reference_id)))
  expect(await small.payments({ onlyConcerns: true })).toMatchObject([{ concern: 'twice' }])
})

it("takes no order, payment or refund from another host's endpoint, nor a sale of the host's other event", async () => {
  const [stranger, sibling, buyer] = [await onSale(), await onSale({}, sale.host), await sale.order()]
  await stranger.send(completed(buyer.session))
  await sibling.send(completed({ ...buyer.session, payment_link: 'plink_elsewhere' }))
  expect([await buyer.status(), await stranger.door(), await sibling.payments()]).toEqual(['none', {}, []])
  await sale.send(completed(buyer.session))
  await stranger.send(refunded(buyer.session))
  expect(await buyer.status()).toBe('valid')
})

it('sends nobody to pay for what is not on sale', async () => {
  const event = await onSale()
  expect(await outcomeOf(event.order({}, 'Gold'))).toBe('NotOnSale')
  await event.update({ status: 'community.lexicon.calendar.event#cancelled' })
  expect(await outcomeOf(event.order())).toBe('NotOnSale')
  await event.update({})
  await event.office.admin('setWebhookSecret', { seller: 'stripe' })
  expect(await outcomeOf(event.order())).toBe('NotOnSale')
})
