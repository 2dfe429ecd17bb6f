// As much of Stripe as selling through Payment Links needs. No money moves, and it calls only this machine.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { isLoopback } from '../../../src/atproto/loopback.ts'
import { toStripeAmount } from '../../../src/domain/tickets/stripe.ts'
import { isPrice } from '../../../src/domain/tickets/ticket-types.ts'
import {
  type CheckoutSession,
  checkoutSession,
  deliver,
  newId,
  refundedCharge,
  type Sale,
  stripeEvent,
} from './events.ts'

export const STRIPE_PATH = '/sandbox/stripe'

/** Something that the person at the stand-in's pages can put right. */
export class StandInError extends Error {
  override readonly name = 'StandInError'
}

export interface PaymentLink {
  id: string
  url: string
  name: string
  price: string
  currency: string
  returnUrl: string
}

export interface StandInAccount {
  id: string
  endpoint: string
  secret: string
  links: PaymentLink[]
  sales: { session: CheckoutSession; isRefunded: boolean }[]
}

function onThisMachine(url: string, what: string): string {
  if (URL.canParse(url) && url.startsWith('http') && isLoopback(url)) return url
  throw new StandInError(`${what} must be an address on this machine.`)
}

export class StripeStandIn {
  readonly url: string
  /** One for each webhook endpoint. */
  readonly accounts: StandInAccount[]
  readonly #file: string

  constructor(origin: string, file: string) {
    this.url = origin + STRIPE_PATH
    this.accounts = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : []
    this.#file = file
  }

  addEndpoint(url: string): StandInAccount {
    const endpoint = onThisMachine(url, 'The endpoint')
    const known = this.accounts.find((account) => account.endpoint === endpoint)
    if (known) return known
    const account = { id: newId('acct'), endpoint, secret: newId('whsec'), links: [], sales: [] }
    this.accounts.push(account)
    this.#save()
    return account
  }

  /** The endpoint hears of it only through `announce`. */
  addLink(account: StandInAccount, { name, price, currency, returnUrl }: Omit<PaymentLink, 'id' | 'url'>): PaymentLink {
    if (!name || !isPrice(price) || !/^[A-Z]{3}$/.test(currency)) {
      throw new StandInError('A link needs a name, a price such as 12.50 and a currency such as EUR.')
    }
    onThisMachine(returnUrl, 'The page after payment')
    const link = { id: newId('plink'), url: `${this.url}/pay/${newId('test')}`, name, price, currency, returnUrl }
    account.links.push(link)
    this.#save()
    return link
  }

  announce(account: StandInAccount, { id, url }: PaymentLink): Promise<void> {
    return this.#send(account, 'payment_link.created', { id, object: 'payment_link', url, active: true })
  }

  /** Gives the address that the buyer goes on to. */
  async pay(
    account: StandInAccount,
    link: PaymentLink,
    buyer: Pick<Sale, 'name' | 'email' | 'reference'>,
  ): Promise<string> {
    const { id: linkId, price, currency } = link
    const session = checkoutSession({ ...buyer, linkId, amount: toStripeAmount(price, currency), currency })
    await this.#send(account, 'checkout.session.completed', session)
    account.sales.unshift({ session, isRefunded: false })
    this.#save()
    return link.returnUrl.replace('{CHECKOUT_SESSION_ID}', session.id)
  }

  async refund(account: StandInAccount, sessionId: string): Promise<void> {
    const sale = account.sales.find(({ session }) => session.id === sessionId)
    if (!sale) throw new StandInError('There is no such payment.')
    await this.#send(account, 'charge.refunded', refundedCharge(sale.session))
    sale.isRefunded = true
    this.#save()
  }

  /** Stripe would try again for three days. Here the person is told, and can. */
  async #send({ endpoint, secret }: StandInAccount, type: string, object: object): Promise<void> {
    const response = await deliver(endpoint, secret, stripeEvent(type, object))
    const answer = await response.text()
    if (response.status === 401) throw new StandInError('Muster refused the event. Give it the signing secret first.')
    if (!response.ok) throw new StandInError(`Muster answered ${response.status}: ${answer}`)
  }

  #save(): void {
    writeFileSync(`${this.#file}.new`, JSON.stringify(this.accounts))
    renameSync(`${this.#file}.new`, this.#file)
  }
}
