// An event's own tickets: what its hosts can do, and what its buyers can. Like the admin API, it is not XRPC.
import { l } from '@atproto/lex-schema'
import { addressOf } from '../../domain/records/uris.ts'
import { DISPUTES, MISMATCHES, OUTCOMES } from '../../domain/tickets/stripe.ts'
import { ADMIN_INPUTS, ADMIN_OUTPUTS, type AdminAction, heldTicket, pageOf } from './issuer-admin.ts'

export const BOX_OFFICE_PATH = '/api/tickets'
export const CHECKOUT_PATH = '/api/checkout'

export const SELLERS = ['stripe', 'tito'] as const
export type Seller = (typeof SELLERS)[number]

export function webhookPath(seller: Seller, eventUri: string): string {
  const { repo, rkey } = addressOf(eventUri)
  return `/api/webhooks/${seller}/${repo.replaceAll('%', '%25')}/${rkey}`
}

/** The rows that one account may have in each table, across all of its events. */
export const HOST_LIMITS = {
  tickets: 10_000,
  codes: 5000,
  rules: 100,
  payments: 20_000,
  payment_links: 1000,
  box_offices: 200,
  webhooks: 200,
}

/** The admin actions that an event's hosts have too, for what the event owns. */
export const SHARED_ACTIONS = [
  'getOverview',
  'listRules',
  'saveRule',
  'deleteRule',
  'previewRule',
  'listTickets',
  'importTickets',
  'setTicketState',
  'releaseTicket',
  'createTicketCodes',
  'listCodes',
  'previewCodes',
  'createCodes',
  'revokeCode',
  'exportTable',
  'erasePerson',
] as const satisfies AdminAction[]

/** What a host's export has. */
export const HOSTS_TABLES = [
  'box_offices',
  'rules',
  'codes',
  'tickets',
  'claims',
  'grants',
  'orders',
  'payments',
] as const

const whole = l.integer({ minimum: 0 })
const done = l.object({})
const earnings = { givesPlace: l.boolean(), badge: l.optional(l.string({ maxLength: 1024 })) }

export const BOX_OFFICE_INPUTS = {
  getBoxOffice: l.object({}),
  /** What any valid ticket earns. */
  setEarnings: l.object(earnings),
  /** With no `secret`, it disconnects the seller. */
  setWebhookSecret: l.object({
    seller: l.enum(SELLERS),
    secret: l.optional(l.string({ minLength: 1, maxLength: 256 })),
  }),
  listPayments: l.object({ ...ADMIN_INPUTS.listTickets.shape, onlyConcerns: l.optional(l.boolean()) }),
  /** To accept a payment gives its ticket and a place, even past the capacity. To dismiss it only ends the warning. */
  settlePayment: l.object({ id: whole, decision: l.enum(['accept', 'dismiss']) }),
  eraseEverything: l.object({}),
}

const webhook = l.optional(
  l.object({ heardAt: l.optional(whole), refusedAt: l.optional(whole), isLive: l.optional(l.boolean()) }),
)

/** Why a host should look at a payment. */
export const CONCERNS = [...MISMATCHES, 'uncollected', 'noPlace', 'twice'] as const

/** Its sums are in Stripe's smallest unit. */
const payment = l.object({
  id: whole,
  amount: l.integer(),
  currency: l.string(),
  refunded: l.integer(),
  isRefunded: l.boolean(),
  isLive: l.boolean(),
  outcome: l.enum(OUTCOMES),
  dispute: l.enum(DISPUTES),
  concern: l.optional(l.enum(CONCERNS)),
  ticket: heldTicket,
})

export const BOX_OFFICE_OUTPUTS = {
  getBoxOffice: l.object({
    ...earnings,
    stripe: webhook,
    tito: webhook,
    /** The Payment Links that Stripe has named. */
    knownLinks: l.array(l.string()),
    concerns: whole,
    /** How many tickets the event's owner has, here and at their other events. */
    ticketsOfHost: whole,
    /** Where the sandbox's stand-in for Stripe is. */
    standInUrl: l.optional(l.string()),
  }),
  setEarnings: done,
  setWebhookSecret: done,
  listPayments: pageOf(payment),
  settlePayment: done,
  eraseEverything: ADMIN_OUTPUTS.erasePerson,
}

export const CHECKOUT_INPUTS = {
  startOrder: l.object({ ticketType: l.string({ maxLength: 1000 }) }),
  /** Of the Checkout Session that Stripe sent the buyer back with, or else of the caller's own orders. */
  getPurchase: l.object({ session: l.optional(l.string({ maxLength: 255 })) }),
}

export const CHECKOUT_OUTPUTS = {
  startOrder: l.object({ url: l.string() }),
  /** `waiting` is for the bank, and `held` for a host. */
  getPurchase: l.object({ status: l.enum(['none', 'waiting', 'held', 'failed', 'void', 'valid']), isOwn: l.boolean() }),
}

const INPUTS = { ...ADMIN_INPUTS, ...BOX_OFFICE_INPUTS, ...CHECKOUT_INPUTS }
export const ISSUER_OUTPUTS = { ...ADMIN_OUTPUTS, ...BOX_OFFICE_OUTPUTS, ...CHECKOUT_OUTPUTS }

export type BoxOfficeAction = keyof typeof BOX_OFFICE_INPUTS
export type CheckoutAction = keyof typeof CHECKOUT_INPUTS
export type IssuerAction = keyof typeof INPUTS
export type IssuerInput<Action extends IssuerAction> = l.Infer<(typeof INPUTS)[Action]>
export type IssuerOutputs = { [Action in IssuerAction]: l.Infer<(typeof ISSUER_OUTPUTS)[Action]> }
export type BoxOffice = IssuerOutputs['getBoxOffice']
export type PaymentView = l.Infer<typeof payment>

export const ISSUER_INPUTS: { [Action in IssuerAction]: { parse(body: unknown): IssuerInput<Action> } } = INPUTS
