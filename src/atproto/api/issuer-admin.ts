// The issuer's admin API: what each action takes and gives. The Worker checks the one, and the app the other.
// It is not XRPC, and its prices and rules hold fractions, which a lexicon file cannot describe.
// Times are Unix milliseconds.
import { l } from '@atproto/lex-schema'
import { MAX_RULE_SUBJECTS, type Rule } from '../../domain/tickets/rules.ts'
import { MAX_IMPORT_CHUNK, MAX_TICKET_TEXT, TICKET_SOURCES, TICKET_STATES } from '../../domain/tickets/ticket.ts'
import { isObject } from '../../lib/json.ts'

export const ADMIN_PATH = '/api/admin'

export const MAX_CODES_AT_ONCE = 500
export const PREVIEW_EXAMPLES = 25
export const EXPORTED_TABLES = [
  'rules',
  'subjects',
  'codes',
  'tickets',
  'claims',
  'grants',
  'records',
  'identities',
  'denylist',
  'activity',
  'box_offices',
  'orders',
  'payments',
] as const

// Lexicon counts bytes, and a UTF-16 unit is at most three.
const text = l.string({ minLength: 1, maxLength: 3 * MAX_TICKET_TEXT })
const whole = l.integer({ minimum: 0 })
const optionalText = l.optional(text)
const optionalWhole = l.optional(whole)
const price = l.custom((value): value is number => Number.isFinite(value), 'Expected a number')
const anything = l.custom((value): value is NonNullable<unknown> => value != null, 'Expected a value')
const cursor = l.optional(l.string({ maxLength: 4096 }))
const uris = l.array(l.string({ format: 'at-uri' }), { maxLength: MAX_RULE_SUBJECTS })
const byId = l.object({ id: whole })
const listing = l.object({
  q: l.optional(l.string({ maxLength: 200 })),
  limit: l.optional(l.integer({ minimum: 1, maximum: 100 })),
  cursor,
})

const ticketDetails = {
  reference: optionalText,
  name: optionalText,
  email: optionalText,
  event: optionalText,
  ticketType: optionalText,
  purchaseAt: l.optional(l.integer()),
  price: l.optional(price),
  currency: optionalText,
  answers: l.optional(l.dict(text, text)),
}

const ticket = l.object({
  source: l.enum(TICKET_SOURCES),
  key: text,
  formerKey: optionalText,
  secretHash: optionalText,
  state: l.enum(TICKET_STATES),
  updatedAt: l.optional(l.integer()),
  ...ticketDetails,
})

export const ADMIN_INPUTS = {
  getOverview: l.object({}),
  listRules: listing,
  listEvents: listing,
  listTickets: listing,
  listCodes: listing,
  listClaims: listing,
  listRsvps: listing,
  listAwards: listing,
  listIdentities: listing,
  listActivity: listing,
  listDenied: listing,
  /** Without an `id` it adds a rule. */
  saveRule: l.object({ id: optionalWhole, name: text, rule: anything }),
  deleteRule: byId,
  previewRule: l.object({ create: anything, cursor }),
  checkEvents: l.object({ uris }),
  importTickets: l.object({ tickets: l.array(ticket, { maxLength: MAX_IMPORT_CHUNK }) }),
  setTicketState: l.object({ id: whole, state: l.enum(['valid', 'void']) }),
  releaseTicket: byId,
  /** For one ticket by its `id`, or else for the next of an event's tickets that nothing can prove yet. */
  createTicketCodes: l.object({ id: optionalWhole, event: optionalText }),
  previewCodes: l.object({ event: text, ticketType: optionalText }),
  createCodes: l.object({
    event: text,
    ticketType: optionalText,
    /** What these codes give, besides whatever the rules do. */
    aturis: l.optional(uris),
    maxUses: l.integer({ minimum: 1 }),
    expiresAt: optionalWhole,
    count: l.optional(l.integer({ minimum: 1, maximum: MAX_CODES_AT_ONCE })),
    /** One code of the organiser's choosing, in place of random ones. */
    code: l.optional(l.string({ maxLength: 64 })),
  }),
  revokeCode: byId,
  deny: l.object({ subject: text, note: optionalText }),
  allow: l.object({ subject: text }),
  exportTable: l.object({ table: l.enum(EXPORTED_TABLES), cursor }),
  erasePerson: l.object({ did: l.optional(l.string({ format: 'did' })), email: optionalText }),
}

export type AdminAction = keyof typeof ADMIN_INPUTS
export type AdminInput<Action extends AdminAction> = l.Infer<(typeof ADMIN_INPUTS)[Action]>

const account = { did: text, handle: optionalText }
const optionalAccount = { did: optionalText, handle: optionalText }
const jsonObject = l.custom(isObject, 'Expected an object')
const rule = l.custom((value): value is Rule => isObject(value), 'Expected a rule')
const done = l.object({})

/** Newest first. */
export const pageOf = <Item extends l.Validator>(item: Item) => l.object({ items: l.array(item), cursor })

/** An event or badge that a rule names, as its host's PDS last gave it. */
const subject = l.object({
  uri: text,
  name: optionalText,
  /** Any but `ready` is why the issuer will not sign for it. */
  status: l.enum(['ready', 'issuer-not-named', 'missing', 'unreachable', 'denied']),
  checkedAt: whole,
})

export const heldTicket = l.object({
  id: whole,
  source: l.enum([...TICKET_SOURCES, 'code', 'stripe']),
  state: l.enum([...TICKET_STATES, 'erased']),
  /** What its holder can prove it with. */
  proof: l.enum(['link', 'code', 'none']),
  /** When it was taken from a holder who cannot claim it again until it is released. */
  reassignedAt: optionalWhole,
  ...ticketDetails,
  ...optionalAccount,
})

const code = l.object({
  id: whole,
  /** Its last four characters. */
  hint: text,
  event: text,
  ticketType: optionalText,
  uses: whole,
  maxUses: whole,
  expiresAt: optionalWhole,
  revokedAt: optionalWhole,
  createdAt: whole,
})

const claim = l.object({
  id: whole,
  ticketId: whole,
  event: optionalText,
  ticketType: optionalText,
  claimedAt: whole,
  /** When the ticket left this account. */
  endedAt: optionalWhole,
  ...account,
})

const signed = l.object({
  id: whole,
  subject: text,
  subjectName: optionalText,
  signedAt: whole,
  record: jsonObject,
  ...account,
})

const activity = l.object({
  id: whole,
  at: whole,
  kind: l.enum([
    'webhook',
    'imported',
    'claimed',
    'released',
    'voided',
    'restored',
    'rule-saved',
    'rule-deleted',
    'codes-created',
    'code-revoked',
    'denied',
    'allowed',
    'erased',
  ]),
  /** How many tickets or codes. */
  count: optionalWhole,
  ...optionalAccount,
})

const overview = l.object({
  counts: l.object({
    rules: whole,
    tickets: whole,
    claimed: whole,
    voided: whole,
    codes: whole,
    rsvps: whole,
    awards: whole,
  }),
  awardCounts: l.array(l.object({ uri: text, name: optionalText, count: whole })),
  /** The kinds of ticket, codes included, and the questions on them: the choices of the rule form. */
  ticketTypes: l.array(l.object({ event: optionalText, ticketType: optionalText, count: whole })),
  questions: l.array(text),
  hasTitoSecret: l.boolean(),
})

export const ADMIN_OUTPUTS = {
  getOverview: overview,
  listRules: pageOf(l.object({ id: whole, name: text, rule })),
  listEvents: pageOf(l.object({ ...subject.shape, id: whole, signed: whole })),
  listTickets: pageOf(heldTicket),
  listCodes: pageOf(code),
  listClaims: pageOf(claim),
  listRsvps: pageOf(signed),
  listAwards: pageOf(signed),
  listIdentities: pageOf(l.object({ id: whole, pds: text, resolvedAt: whole, ...account })),
  listActivity: pageOf(activity),
  listDenied: pageOf(l.object({ id: whole, subject: text, note: optionalText, createdAt: whole })),
  saveRule: l.object({ id: whole, subjects: l.array(subject) }),
  deleteRule: done,
  /** For one stretch of the valid tickets, with the first few that match. */
  previewRule: l.object({ scanned: whole, matched: whole, examples: l.array(heldTicket), cursor }),
  checkEvents: l.object({ subjects: l.array(subject) }),
  importTickets: l.object({ added: whole, updated: whole, unchanged: whole }),
  setTicketState: done,
  releaseTicket: done,
  createTicketCodes: l.object({ codes: l.array(l.object({ code: text, ticket: heldTicket })), more: l.boolean() }),
  previewCodes: l.object({ aturis: l.array(text) }),
  createCodes: l.object({ codes: l.array(text) }),
  revokeCode: done,
  deny: done,
  allow: done,
  exportTable: pageOf(jsonObject),
  erasePerson: l.object({ tickets: whole }),
}

export type AdminOutputs = { [Action in AdminAction]: l.Infer<(typeof ADMIN_OUTPUTS)[Action]> }
export type Listing<Item> = { items: Item[]; cursor?: string }
export type StoredRule = AdminOutputs['listRules']['items'][number]
export type ImportCounts = AdminOutputs['importTickets']
export type SubjectView = l.Infer<typeof subject>
export type TicketView = l.Infer<typeof heldTicket>
export type SignedView = l.Infer<typeof signed>
export type ActivityView = l.Infer<typeof activity>
export type Overview = l.Infer<typeof overview>
