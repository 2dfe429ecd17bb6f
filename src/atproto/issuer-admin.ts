// The issuer's admin API: what each action takes, by which the Worker checks it, and what it gives.
// Times are Unix milliseconds.
import { l } from '@atproto/lex-schema'
import type { JsonObject } from '../core/json.ts'
import { MAX_RULE_SUBJECTS, type Rule } from '../core/tickets/rules.ts'
import {
  MAX_IMPORT_CHUNK,
  MAX_TICKET_TEXT,
  TICKET_SOURCES,
  TICKET_STATES,
  type TicketFacts,
  type TicketState,
} from '../core/tickets/ticket.ts'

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
] as const

// Lexicon counts bytes, and a UTF-16 unit is at most three.
const text = l.string({ minLength: 1, maxLength: 3 * MAX_TICKET_TEXT })
const whole = l.integer({ minimum: 0 })
const price = l.custom((value): value is number => Number.isFinite(value), 'Expected a number')
const anything = l.custom((value): value is NonNullable<unknown> => value != null, 'Expected a value')
const cursor = l.optional(l.string({ maxLength: 4096 }))
const byId = l.object({ id: whole })
const listing = l.object({
  q: l.optional(l.string({ maxLength: 200 })),
  limit: l.optional(l.integer({ minimum: 1, maximum: 100 })),
  cursor,
})

const ticket = l.object({
  source: l.enum(TICKET_SOURCES),
  key: text,
  secretHash: l.optional(text),
  state: l.enum(TICKET_STATES),
  updatedAt: l.optional(l.integer()),
  reference: l.optional(text),
  name: l.optional(text),
  email: l.optional(text),
  event: l.optional(text),
  ticketType: l.optional(text),
  purchaseAt: l.optional(l.integer()),
  price: l.optional(price),
  currency: l.optional(text),
  answers: l.optional(l.dict(text, text)),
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
  saveRule: l.object({ id: l.optional(whole), name: text, rule: anything }),
  deleteRule: byId,
  previewRule: l.object({ create: anything, cursor }),
  checkEvents: l.object({ uris: l.array(l.string({ format: 'at-uri' }), { maxLength: MAX_RULE_SUBJECTS }) }),
  importTickets: l.object({ tickets: l.array(ticket, { maxLength: MAX_IMPORT_CHUNK }) }),
  setTicketState: l.object({ id: whole, state: l.enum(['valid', 'void']) }),
  releaseTicket: byId,
  /** For one ticket by its `id`, or else for the next of an event's tickets that nothing can prove yet. */
  createTicketCodes: l.object({ id: l.optional(whole), event: l.optional(text) }),
  createCodes: l.object({
    event: text,
    ticketType: l.optional(text),
    maxUses: l.integer({ minimum: 1 }),
    expiresAt: l.optional(whole),
    count: l.optional(l.integer({ minimum: 1, maximum: MAX_CODES_AT_ONCE })),
    /** One code of the organiser's choosing, in place of random ones. */
    code: l.optional(l.string({ maxLength: 64 })),
  }),
  revokeCode: byId,
  deny: l.object({ subject: text, note: l.optional(text) }),
  allow: l.object({ subject: text }),
  exportTable: l.object({ table: l.enum(EXPORTED_TABLES), cursor }),
  erasePerson: l.object({ did: l.optional(l.string({ format: 'did' })), email: l.optional(text) }),
}

export type AdminAction = keyof typeof ADMIN_INPUTS
export type AdminInput<Action extends AdminAction> = l.Infer<(typeof ADMIN_INPUTS)[Action]>

/** Newest first. */
export interface Listing<Item> {
  items: Item[]
  cursor?: string
}

interface Account {
  did: string
  handle?: string
}

export interface StoredRule {
  id: number
  name: string
  rule: Rule
}

/** Why the issuer will not sign for an event or badge. */
export type Obstacle = 'issuer-not-named' | 'missing' | 'unreachable' | 'denied'

/** An event or badge that a rule names, as its host's PDS last gave it. */
export interface SubjectView {
  uri: string
  name?: string
  status: 'ready' | Obstacle
  checkedAt: number
}

export interface TicketView extends TicketFacts, Partial<Account> {
  id: number
  state: TicketState | 'erased'
  reference?: string
  name?: string
  email?: string
  /** What its holder can prove it with. */
  proof: 'link' | 'code' | 'none'
}

export interface CodeView {
  id: number
  /** Its last four characters. */
  hint: string
  event: string
  ticketType?: string
  uses: number
  maxUses: number
  expiresAt?: number
  revokedAt?: number
  createdAt: number
}

export interface ClaimView extends Account {
  id: number
  ticketId: number
  event?: string
  ticketType?: string
  claimedAt: number
  /** When the ticket left this account. */
  endedAt?: number
}

export interface SignedView extends Account {
  id: number
  subject: string
  subjectName?: string
  signedAt: number
  record: JsonObject
}

export interface IdentityView extends Account {
  id: number
  pds: string
  resolvedAt: number
}

export interface ActivityView extends Partial<Account> {
  id: number
  at: number
  kind:
    | 'webhook'
    | 'imported'
    | 'claimed'
    | 'released'
    | 'voided'
    | 'restored'
    | 'rule-saved'
    | 'rule-deleted'
    | 'codes-created'
    | 'code-revoked'
    | 'denied'
    | 'allowed'
    | 'erased'
  /** How many tickets or codes. */
  count?: number
}

export interface DeniedView {
  id: number
  subject: string
  note?: string
  createdAt: number
}

export interface Overview {
  counts: Record<'rules' | 'tickets' | 'claimed' | 'voided' | 'codes' | 'rsvps' | 'awards', number>
  awardCounts: { uri: string; name?: string; count: number }[]
  /** The kinds of ticket, codes included, and the questions on them: the choices of the rule form. */
  ticketTypes: { event?: string; ticketType?: string; count: number }[]
  questions: string[]
  hasTitoSecret: boolean
}

export interface ImportCounts {
  added: number
  updated: number
  unchanged: number
}

type Done = Record<string, never>

export interface AdminOutputs {
  getOverview: Overview
  listRules: Listing<StoredRule>
  listEvents: Listing<SubjectView & { id: number; signed: number }>
  listTickets: Listing<TicketView>
  listCodes: Listing<CodeView>
  listClaims: Listing<ClaimView>
  listRsvps: Listing<SignedView>
  listAwards: Listing<SignedView>
  listIdentities: Listing<IdentityView>
  listActivity: Listing<ActivityView>
  listDenied: Listing<DeniedView>
  saveRule: { id: number; subjects: SubjectView[] }
  deleteRule: Done
  /** For one stretch of the valid tickets, with the first few that match. */
  previewRule: { scanned: number; matched: number; examples: TicketView[]; cursor?: string }
  checkEvents: { subjects: SubjectView[] }
  importTickets: ImportCounts
  setTicketState: Done
  releaseTicket: Done
  createTicketCodes: { codes: { code: string; ticket: TicketView }[]; more: boolean }
  createCodes: { codes: string[] }
  revokeCode: Done
  deny: Done
  allow: Done
  exportTable: Listing<JsonObject>
  erasePerson: { tickets: number }
}
