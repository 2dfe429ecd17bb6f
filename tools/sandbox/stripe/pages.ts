import { type Request, type RequestHandler, Router, urlencoded } from 'express'
import { html } from 'hono/html'
import { fromStripeAmount } from '../../../src/domain/tickets/stripe.ts'
import { formatPrice } from '../../../src/domain/tickets/ticket-types.ts'
import { objectOf, textOf } from '../../../src/lib/json.ts'
import { type PaymentLink, STRIPE_PATH, type StandInAccount, StandInError, type StripeStandIn } from './stand-in.ts'

type Html = ReturnType<typeof html>

const page = (title: string, body: Html): Html => html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Stand-in for Stripe</title>
<style>
  body { max-width: 30rem; margin: 0 auto; padding: 1rem; font: 100%/1.45 system-ui; overflow-wrap: anywhere }
  header { padding: .75rem 1rem; border-radius: .5rem; background: #fdf0cd }
  form, label, ul { display: grid; gap: .6rem; padding: 0 }
  label { gap: .2rem; font-weight: 600 }
  input, button { box-sizing: border-box; width: 100%; min-height: 2.75rem; padding: 0 .75rem; border: 1px solid #767676; border-radius: .5rem; font: inherit; font-weight: 400 }
  button { border: 0; background: #4338ca; color: #fff; font-weight: 600 }
</style>
<header><strong>This is the sandbox’s stand-in for Stripe.</strong> No card is asked for and no money moves.</header>
<main><h1>${title}</h1>${body}</main>
</html>`

const input = (label: string, name: string, value = ''): Html =>
  html`<label>${label}<input name="${name}" value="${value}" required></label>`

const shown = (label: string, value: string): Html => html`<label>${label}<input value="${value}" readonly></label>`

const accountPath = ({ id }: StandInAccount): string => `${STRIPE_PATH}/accounts/${id}`

const home = ({ accounts }: StripeStandIn): Html =>
  page(
    'Webhooks',
    html`<form method="post" action="${STRIPE_PATH}/accounts">${input('Endpoint URL', 'endpoint')}<button>Add endpoint</button></form>
    <ul>${accounts.map(
      (account) =>
        html`<li><a href="${accountPath(account)}">${account.links.map(({ name }) => name).join(', ') || account.endpoint}</a></li>`,
    )}</ul>`,
  )

function saleLine(account: StandInAccount, { session, isRefunded }: StandInAccount['sales'][number]): Html {
  const currency = session.currency.toUpperCase()
  const { name } = session.customer_details
  const refund = html`<form method="post" action="${accountPath(account)}/refunds/${session.id}"><button>Refund ${name}</button></form>`
  return html`<li>${name} paid ${formatPrice(fromStripeAmount(session.amount_total, currency), currency, 'en')}. ${isRefunded ? 'Refunded.' : refund}</li>`
}

function dashboard(account: StandInAccount): Html {
  const last = account.links.at(-1)
  return page(
    'Dashboard',
    html`${shown('Signing secret', account.secret)}
    <h2>Payment Links</h2>
    <ul>${account.links.map(({ name, url }) => html`<li>${shown(`Link for ${name}`, url)}</li>`)}</ul>
    <h2>New Payment Link</h2>
    <form method="post" action="${accountPath(account)}/links">
      ${input('Name', 'name')}${input('Price', 'price')}${input('Currency', 'currency', last?.currency ?? 'EUR')}
      ${input('Page after payment', 'returnUrl', last?.returnUrl)}<button>Create link</button>
    </form>
    <h2>Payments</h2>
    <ul>${account.sales.map((sale) => saleLine(account, sale))}</ul>`,
  )
}

const checkout = ({ name, price, currency }: PaymentLink): Html =>
  page(
    name,
    html`<form method="post">${input('Name', 'name', 'Demo Buyer')}${input('Email', 'email', 'buyer@example.org')}
    <button>Pretend to pay ${formatPrice(price, currency, 'en')}</button></form>`,
  )

/** Answers with a page, or sends the browser on to an address. */
const answer =
  (respond: (request: Request) => Html | Promise<{ next: string }>): RequestHandler =>
  (request, response, fail) => {
    const send = async () => {
      try {
        const result = await respond(request)
        if ('next' in result) response.redirect(303, result.next)
        else response.set('cache-control', 'no-store').send(String(result))
      } catch (error) {
        if (!(error instanceof StandInError)) throw error
        response
          .status(400)
          .send(String(await page('That did not work', html`<p>${error.message} Then go back and try again.</p>`)))
      }
    }
    send().catch(fail)
  }

const typed = ({ body }: Request, name: string): string => textOf(objectOf(body)[name]) ?? ''

/** A dashboard for hosts and a checkout for buyers. */
export function stripePages(stripe: StripeStandIn): Router {
  const accountIn = ({ params }: Request) => {
    const account = stripe.accounts.find(({ id }) => id === params.account)
    if (!account) throw new StandInError('There is no such account.')
    return account
  }
  const linkIn = ({ params }: Request) => {
    for (const account of stripe.accounts) {
      const link = account.links.find(({ url }) => url.endsWith(`/${params.link}`))
      if (link) return { account, link }
    }
    throw new StandInError('There is no such Payment Link.')
  }
  const addLink = async (request: Request) => {
    const account = accountIn(request)
    const [name, price, returnUrl] = [typed(request, 'name'), typed(request, 'price'), typed(request, 'returnUrl')]
    const link = stripe.addLink(account, { name, price, returnUrl, currency: typed(request, 'currency').toUpperCase() })
    await stripe.announce(account, link)
    return { next: accountPath(account) }
  }
  const refund = async (request: Request) => {
    await stripe.refund(accountIn(request), request.params.session ?? '')
    return { next: accountPath(accountIn(request)) }
  }
  const pay = async (request: Request) => {
    const { account, link } = linkIn(request)
    const buyer = { name: typed(request, 'name'), email: typed(request, 'email') }
    return { next: await stripe.pay(account, link, { ...buyer, reference: textOf(request.query.client_reference_id) }) }
  }
  return Router()
    .use(urlencoded({ extended: false }))
    .get(
      '/',
      answer(() => home(stripe)),
    )
    .post(
      '/accounts',
      answer(async (request) => ({ next: accountPath(stripe.addEndpoint(typed(request, 'endpoint'))) })),
    )
    .get(
      '/accounts/:account',
      answer((request) => dashboard(accountIn(request))),
    )
    .post('/accounts/:account/links', answer(addLink))
    .post('/accounts/:account/refunds/:session', answer(refund))
    .get(
      '/pay/:link',
      answer((request) => checkout(linkIn(request).link)),
    )
    .post('/pay/:link', answer(pay))
}
