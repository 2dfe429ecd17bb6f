// From a proof to a ticket that the caller holds. Each binding is one conditional statement, so claims cannot race.
import sql, { type Sql } from 'sql-template-tag'
import type { TicketView } from '../../src/atproto/api/issuer-admin.ts'
import { hashProof } from '../../src/domain/tickets/secrets.ts'
import type { TicketFacts } from '../../src/domain/tickets/ticket.ts'
import { objectOf } from '../../src/lib/json.ts'
import { MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import { ApiError } from '../api/errors.ts'
import type { Database } from '../catalog/database.ts'
import { viewOf } from './ledger/ledger.ts'
import { TICKET_COLUMNS, ticketOf } from './ledger/tickets.ts'

const MAX_GUESSES = 10
const GUESS_MEMORY = 15 * MINUTE

const REFUSALS = {
  ProofNotRecognised: [404, 'No ticket or code matches. A reference or an email address is not enough'],
  TicketTaken: [409, 'Another account has claimed this ticket'],
  TicketReassigned: [409, 'This ticket has passed to someone else'],
  TicketVoid: [410, 'This ticket is void'],
  TicketPending: [409, 'This ticket is not yet paid for or approved'],
  CodeExpired: [410, 'This code has expired'],
  CodeUsedUp: [409, 'This code has been used as many times as it allows'],
  NothingToClaim: [409, 'The organiser offers nothing for this ticket yet'],
  AccountDenied: [403, 'This account cannot claim tickets here'],
} as const

export function refusal(code: keyof typeof REFUSALS): ApiError {
  const [status, message] = REFUSALS[code]
  return new ApiError(status, code, message)
}

interface Code extends TicketFacts {
  id: number
}

export interface Claimant {
  did: string
  now: number
  /** A ticket that earns nothing is left unbound, and a code unspent. */
  earnsAnything: (ticket: TicketFacts) => boolean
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
  facts: TicketFacts
  /** Finds its row in `tickets`. */
  isTicket: Sql
  /** Absent if the claimant already holds it. */
  binding?: Binding
}

function assertHeld(ticket: TicketView, did: string): TicketView {
  if (ticket.state === 'pending') throw refusal('TicketPending')
  if (ticket.state !== 'valid') throw refusal('TicketVoid')
  if (ticket.did !== did) throw refusal(ticket.did ? 'TicketTaken' : 'TicketReassigned')
  return ticket
}

/** Counts a wrong guess in the transaction that looks it up, so that guessing in parallel gains nothing. */
async function lookUp(db: Database, isTicket: Sql, codeHash: string, { did, now }: Claimant) {
  const [, [guesses], [ticket], [code]] = await db.batch<
    [never, { count: number; first: number }, object, object, never]
  >([
    sql`DELETE FROM guesses WHERE at <= ${now - GUESS_MEMORY}`,
    sql`SELECT count(*) AS count, min(at) AS first FROM guesses WHERE did = ${did}`,
    sql`SELECT ${TICKET_COLUMNS} FROM tickets WHERE ${isTicket}`,
    sql`SELECT id, 'code' AS source, event, ticket_type AS ticketType FROM codes WHERE hash = ${codeHash}`,
    sql`
      INSERT INTO guesses SELECT ${did}, ${now}
      WHERE NOT EXISTS (SELECT 1 FROM tickets WHERE ${isTicket})
        AND NOT EXISTS (SELECT 1 FROM codes WHERE hash = ${codeHash})
        AND (SELECT count(*) FROM guesses WHERE did = ${did}) < ${MAX_GUESSES}`,
  ])
  if (guesses && guesses.count >= MAX_GUESSES) {
    const wait = String(Math.ceil((guesses.first + GUESS_MEMORY - now) / SECOND))
    throw new ApiError(429, 'TooManyGuesses', 'Too many links or codes matched nothing', { 'Retry-After': wait })
  }
  return { ticket: ticket && ticketOf(ticket), code: code && viewOf<Code>(code) }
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
      INSERT INTO tickets (key, source, state, event, ticket_type, purchase_at, did, code_id)
      SELECT ${key}, 'code', 'valid', event, ticket_type, ${now}, ${did}, id FROM codes
      WHERE id = ${code.id} AND uses < max_uses AND ${isOpen} AND ${condition}
      ON CONFLICT DO NOTHING`,
    outcome: sql`
      SELECT ${isOpen} AS isOpen, (SELECT state FROM tickets WHERE key = ${key}) AS state FROM codes
      WHERE id = ${code.id}`,
    assertBound(row) {
      const { isOpen, state } = objectOf(row)
      if (!state) throw refusal(isOpen ? 'CodeUsedUp' : 'CodeExpired')
      if (state !== 'valid') throw refusal('TicketVoid')
    },
  }
  return { facts: { ...code, purchaseAt: now }, isTicket: sql`key = ${key}`, binding }
}

const asHeld = (ticket: TicketView): ProvenTicket => ({ facts: ticket, isTicket: sql`id = ${ticket.id}` })

/** The valid ticket that a link or code proves, which the claimant holds or may bind. Anything else is refused. */
export async function proveTicket(db: Database, proof: string, claimant: Claimant): Promise<ProvenTicket> {
  const { did, earnsAnything } = claimant
  const { secretHash = null, codeHash } = await hashProof(proof)
  const isTicket = sql`(secret_hash = ${secretHash} OR code_hash = ${codeHash})`
  const { ticket, code } = await lookUp(db, isTicket, codeHash, claimant)
  if (ticket) {
    if (ticket.state === 'valid' && !earnsAnything(ticket)) throw refusal('NothingToClaim')
    if (ticket.did || ticket.state !== 'valid') return asHeld(assertHeld(ticket, did))
    return { facts: ticket, isTicket, binding: bindingOfTicket(isTicket, did) }
  }
  if (!code) throw refusal('ProofNotRecognised')
  const held = await db.first<object>(
    sql`SELECT ${TICKET_COLUMNS} FROM tickets WHERE did = ${did} AND code_id = ${code.id}`,
  )
  if (held) return asHeld(assertHeld(ticketOf(held), did))
  const unspent = ticketOfCode(code, claimant)
  if (!earnsAnything(unspent.facts)) throw refusal('NothingToClaim')
  return unspent
}

export async function ticketsHeldBy(db: Database, did: string): Promise<ProvenTicket[]> {
  const rows = await db.all<object>(sql`SELECT ${TICKET_COLUMNS} FROM tickets WHERE did = ${did} AND state = 'valid'`)
  return rows.map(ticketOf).map(asHeld)
}
