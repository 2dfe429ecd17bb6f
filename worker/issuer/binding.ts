// From a proof to a ticket that the caller holds. Each binding is one conditional statement, so claims cannot race.
import sql, { type Sql } from 'sql-template-tag'
import type { TicketView } from '../../src/atproto/api/issuer-admin.ts'
import { hashProof } from '../../src/domain/tickets/secrets.ts'
import { objectOf } from '../../src/lib/json.ts'
import { MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import { ApiError } from '../api/errors.ts'
import type { Database } from '../catalog/database.ts'
import { viewOf } from './ledger/ledger.ts'
import type { OwnedTicket } from './ledger/rules.ts'
import { TICKET_COLUMNS, ticketOf } from './ledger/tickets.ts'

const MAX_GUESSES = 10
const GUESS_MEMORY = 15 * MINUTE
/** How many events' tickets one proof can claim. The oldest count, so nobody who learns it later can crowd them out. */
const MAX_MATCHES = 4

const REFUSALS = {
  ProofNotRecognised: [404, 'No ticket or code matches. A reference or an email address is not enough'],
  TicketTaken: [409, 'Another account has claimed this ticket'],
  TicketReassigned: [409, 'This ticket has passed to someone else'],
  TicketVoid: [410, 'This ticket is void'],
  TicketPending: [409, 'This ticket is not yet paid for or approved'],
  CodeExpired: [410, 'This code has expired'],
  CodeRevoked: [410, 'This code has been withdrawn'],
  CodeUsedUp: [409, 'This code has been used as many times as it allows'],
  NothingToClaim: [409, 'The organiser offers nothing for this ticket yet'],
  AccountDenied: [403, 'This account cannot claim tickets here'],
} as const

export function refusal(code: keyof typeof REFUSALS): ApiError {
  const [status, message] = REFUSALS[code]
  return new ApiError(status, code, message)
}

interface Code extends OwnedTicket {
  id: number
}

type StoredTicket = TicketView & OwnedTicket

const STORED_COLUMNS = sql`${TICKET_COLUMNS}, owner, (SELECT gives FROM codes WHERE id = code_id) AS gives`

const storedTicketOf = (row: object) => viewOf<StoredTicket>(row, 'answers', 'gives')

const isOwnedBy = (owner: string | undefined): Sql => (owner === undefined ? sql`true` : sql`+owner = ${owner}`)

export interface Claimant {
  did: string
  now: number
  /** A ticket that earns nothing is left unbound, and a code unspent. */
  earnsAnything: (ticket: OwnedTicket) => Promise<boolean>
}

/** The statements that make a ticket the claimant's, for the caller to run in one transaction with its own. */
interface Binding {
  /** Does nothing unless the condition holds. */
  bind: (condition: Sql) => Sql
  outcome: Sql
  /** Given the row of `outcome`, throws the reason why the ticket is not theirs. */
  assertBound: (row: object | undefined) => void
}

export interface ProvenTicket {
  facts: OwnedTicket
  /** Finds its row in `tickets`. */
  isTicket: Sql
  /** Absent if the claimant already holds it. */
  binding?: Binding
}

function assertHeld<Held extends TicketView>(ticket: Held, did: string): Held {
  if (ticket.state === 'pending') throw refusal('TicketPending')
  if (ticket.state !== 'valid') throw refusal('TicketVoid')
  if (ticket.did !== did) throw refusal(ticket.did ? 'TicketTaken' : 'TicketReassigned')
  return ticket
}

/** Counts a wrong guess in the transaction that looks it up, so that guessing in parallel gains nothing. */
async function lookUp(db: Database, isTicket: Sql, isCode: Sql, { did, now }: Claimant) {
  const [, [guesses], tickets, [code]] = await db.batch<
    [never, { count: number; first: number }, object, object, never]
  >([
    sql`DELETE FROM guesses WHERE at <= ${now - GUESS_MEMORY}`,
    sql`SELECT count(*) AS count, min(at) AS first FROM guesses WHERE did = ${did}`,
    sql`SELECT ${STORED_COLUMNS} FROM tickets WHERE ${isTicket} ORDER BY +id LIMIT ${MAX_MATCHES}`,
    sql`SELECT id, owner, gives, 'code' AS source, event, ticket_type AS ticketType FROM codes WHERE ${isCode}`,
    sql`
      INSERT INTO guesses SELECT ${did}, ${now}
      WHERE NOT EXISTS (SELECT 1 FROM tickets WHERE ${isTicket})
        AND NOT EXISTS (SELECT 1 FROM codes WHERE ${isCode})
        AND (SELECT count(*) FROM guesses WHERE did = ${did}) < ${MAX_GUESSES}`,
  ])
  if (guesses && guesses.count >= MAX_GUESSES) {
    const wait = String(Math.ceil((guesses.first + GUESS_MEMORY - now) / SECOND))
    throw new ApiError(429, 'TooManyGuesses', 'Too many links or codes matched nothing', { 'Retry-After': wait })
  }
  return { tickets: tickets.map(storedTicketOf), code: code && viewOf<Code>(code, 'gives') }
}

function bindingOfTicket(isTicket: Sql, did: string): Binding {
  return {
    // A seller may keep the link when a ticket is reassigned, and the former holder still knows it.
    bind: (condition) => sql`
      UPDATE tickets SET did = ${did}
      WHERE ${isTicket} AND state = 'valid' AND did IS NULL AND ${condition} AND NOT EXISTS (
        SELECT 1 FROM claims WHERE ticket_id = tickets.id AND claims.did = ${did} AND claims.email <> tickets.email)`,
    outcome: sql`SELECT ${TICKET_COLUMNS} FROM tickets WHERE ${isTicket}`,
    assertBound(row) {
      if (!row) throw refusal('ProofNotRecognised')
      assertHeld(ticketOf(row), did)
    },
  }
}

function ticketOfCode(code: Code, { did, now }: Claimant): ProvenTicket {
  const key = `code:${code.id}:${did}`
  const isOpen = sql`revoked_at IS NULL AND coalesce(expires_at > ${now}, true)`
  const binding: Binding = {
    bind: (condition) => sql`
      INSERT INTO tickets (owner, key, source, state, event, ticket_type, purchase_at, did, code_id)
      SELECT owner, ${key}, 'code', 'valid', event, ticket_type, ${now}, ${did}, id FROM codes
      WHERE id = ${code.id} AND uses < max_uses AND ${isOpen} AND ${condition}
      ON CONFLICT DO NOTHING`,
    outcome: sql`
      SELECT ${isOpen} AS isOpen, revoked_at AS revokedAt, (SELECT state FROM tickets WHERE key = ${key}) AS state
      FROM codes WHERE id = ${code.id}`,
    assertBound(row) {
      const { isOpen, revokedAt, state } = objectOf(row)
      if (!state) throw refusal(isOpen ? 'CodeUsedUp' : revokedAt ? 'CodeRevoked' : 'CodeExpired')
      if (state !== 'valid') throw refusal('TicketVoid')
    },
  }
  return { facts: { ...code, purchaseAt: now }, isTicket: sql`key = ${key}`, binding }
}

const asHeld = (ticket: StoredTicket): ProvenTicket => ({ facts: ticket, isTicket: sql`id = ${ticket.id}` })

async function proveTicket(
  ticket: StoredTicket,
  isProven: Sql,
  { did, earnsAnything }: Claimant,
): Promise<ProvenTicket> {
  if (ticket.state === 'valid' && !(await earnsAnything(ticket))) throw refusal('NothingToClaim')
  if (ticket.did || ticket.state !== 'valid') return asHeld(assertHeld(ticket, did))
  const isTicket = sql`id = ${ticket.id} AND ${isProven}`
  return { facts: ticket, isTicket, binding: bindingOfTicket(isTicket, did) }
}

async function proveCode(db: Database, code: Code, claimant: Claimant): Promise<ProvenTicket> {
  const { did, earnsAnything } = claimant
  const held = await db.first<object>(
    sql`SELECT ${STORED_COLUMNS} FROM tickets WHERE did = ${did} AND code_id = ${code.id}`,
  )
  if (held) return asHeld(assertHeld(storedTicketOf(held), did))
  const unspent = ticketOfCode(code, claimant)
  if (!(await earnsAnything(unspent.facts))) throw refusal('NothingToClaim')
  return unspent
}

/**
 * For each ticket or code that a proof matches, a step that gives the valid ticket which the claimant holds or may bind,
 * or else refuses.
 */
export async function provenBy(db: Database, proof: string, claimant: Claimant, owner?: string) {
  const { secretHash = null, codeHash } = await hashProof(proof)
  const isProven = sql`(secret_hash = ${secretHash} OR code_hash = ${codeHash}) AND ${isOwnedBy(owner)}`
  const { tickets, code } = await lookUp(db, isProven, sql`hash = ${codeHash} AND ${isOwnedBy(owner)}`, claimant)
  return [
    ...(code ? [() => proveCode(db, code, claimant)] : []),
    ...tickets.map((ticket) => () => proveTicket(ticket, isProven, claimant)),
  ]
}

export async function ticketsHeldBy(db: Database, did: string, owner?: string): Promise<ProvenTicket[]> {
  const rows = await db.all<object>(
    sql`SELECT ${STORED_COLUMNS} FROM tickets WHERE did = ${did} AND state = 'valid' AND ${isOwnedBy(owner)}`,
  )
  return rows.map(storedTicketOf).map(asHeld)
}
