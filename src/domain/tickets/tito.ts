// Tito signs only the body of a webhook, so nothing here depends on which event its headers name.
import { compact, type JsonObject, objectOf, objectsOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { readBase64, utf8 } from '../attest/crypto/encoding.ts'
import { hashSecret } from './secrets.ts'
import { answersOf, type Ticket, type TicketState, ticketText } from './ticket.ts'

/** Whether `Tito-Signature` is right for the raw body. WebCrypto compares in constant time. */
export async function isSignedByTito(body: ArrayBuffer, signature: string | undefined, token: string) {
  const claimed = readBase64(signature)
  if (!claimed?.length || !token) return false
  const key = await crypto.subtle.importKey('raw', utf8(token), { name: 'HMAC', hash: 'SHA-256' }, false, ['verify'])
  return crypto.subtle.verify('HMAC', key, claimed, body)
}

const instantOf = (value: unknown): number | undefined =>
  readInstant(typeof value === 'string' ? value.replace(/ UTC$/, 'Z').replace(/ (?=[+-]\d)/, '') : undefined)

const idOf = (value: unknown): string | undefined => ticketText(typeof value === 'number' ? String(value) : value)

const priceOf = (value: unknown): number | undefined =>
  /^\d+(\.\d+)?$/.test(idOf(value) ?? '') ? Number(value) : undefined

/** Tito's states of a ticket that has been issued. `reminder` is one whose holder was asked for missing details. */
const ISSUED: unknown[] = ['complete', 'incomplete', 'reminder']

const stateNameOf = ({ state_name, state }: JsonObject): unknown => state_name ?? state

const isVoid = (ticket: JsonObject): boolean => stateNameOf(ticket) === 'void' || ticket.void === true

const isCancelled = (order: JsonObject): boolean =>
  order.cancelled === true || Boolean(order.cancelled_at) || stateNameOf(order) === 'cancelled'

const isCompleted = (order: JsonObject): boolean =>
  !isCancelled(order) && (!!order.completed_at || stateNameOf(order) === 'complete')

/** A ticket is `new` both during checkout and, until someone is named on it, afterwards. Its registration tells which. */
function stateOf(ticket: JsonObject, order: JsonObject): TicketState | undefined {
  if (isVoid(ticket)) return 'void'
  if (stateNameOf(ticket) === undefined) return undefined
  return ISSUED.includes(stateNameOf(ticket)) || isCompleted(order) ? 'valid' : 'pending'
}

function customAnswers({ answers, responses }: JsonObject): Ticket['answers'] {
  if (answers == null && responses == null) return undefined
  return answersOf([
    ...objectsOf(answers).map(({ question, response }): [unknown, unknown] => [objectOf(question).title, response]),
    ...Object.entries(objectOf(responses)),
  ])
}

async function readTicket(fields: JsonObject, order: JsonObject, state: TicketState, updatedAt = 0) {
  const secretHash = await hashSecret(ticketText(fields.slug) ?? '')
  if (!secretHash) return undefined
  const titoId = idOf(fields.id)
  const event = objectOf(fields.event ?? order.event)
  return compact<Ticket>({
    source: 'tito',
    key: `tito:${titoId ?? secretHash}`,
    titoId,
    secretHash,
    state,
    updatedAt,
    reference: ticketText(fields.reference),
    name: ticketText(fields.name),
    email: (ticketText(fields.email) ?? ticketText(fields.registration_email))?.toLowerCase(),
    event: ticketText(event.title) ?? ticketText(event.slug),
    ticketType: ticketText(fields.release_title),
    purchaseAt: instantOf(fields.created_at) ?? instantOf(order.completed_at) ?? instantOf(order.created_at),
    price: priceOf(fields.price),
    currency: ticketText(fields.currency ?? order.currency ?? event.currency)?.toUpperCase(),
    answers: customAnswers(fields),
  })
}

/** A registration may only sketch its tickets. A sketch has no date, so it never replaces the ticket's own word. */
function readRegistered(fields: JsonObject, order: JsonObject): Promise<Ticket | undefined> {
  const own = instantOf(fields.updated_at)
  if (isCancelled(order)) {
    const dates = [own, instantOf(order.updated_at), instantOf(order.cancelled_at), instantOf(order.completed_at)]
    return readTicket(fields, order, 'void', Math.max(...dates.map((date) => date ?? 0)))
  }
  if (isVoid(fields)) return readTicket(fields, order, 'void', own)
  return readTicket(fields, order, isCompleted(order) ? 'valid' : 'pending', own)
}

/** The tickets in a webhook's body. A check-in, or anything else, has none. */
export async function readTitoWebhook(body: JsonObject): Promise<Ticket[]> {
  if (Array.isArray(body.tickets)) {
    const tickets = await Promise.all(objectsOf(body.tickets).map((fields) => readRegistered(fields, body)))
    return tickets.filter((ticket) => ticket !== undefined)
  }
  const order = objectOf(body.registration)
  const state = (body._type ?? 'ticket') === 'ticket' ? stateOf(body, order) : undefined
  const ticket = state && (await readTicket(body, order, state, instantOf(body.updated_at)))
  return ticket ? [ticket] : []
}
