// What sellers call a ticket's state, in English, French, German and Spanish.
import type { TicketState } from '../ticket.ts'
import { plainHeader } from './columns.ts'

const YES = 'yes|y|true|1|x|oui|vrai|ja|wahr|sí|verdadero'
const NO = 'no|n|false|0|non|faux|nein|falsch|falso'

const WORDS: Record<TicketState, string[]> = {
  valid: [
    'approved|attending|checked in|going|valid|complete|completed|confirmed|paid|active|registered|free|free order',
    'issued|succeeded|partially refunded|partial refund|no payment required|complimentary',
    // pretix lets these in although the money has yet to come.
    'pending (confirmed)|en attente (confirmé)|ausstehend (bestätigt)|pendiente (confirmado)',
    'payé|payée|actif|valide|confirmé|confirmée|approuvé|inscrit|présent|terminé|gratuit',
    'participe|enregistré|partiellement remboursé|teilweise erstattet|parcialmente reembolsado|registrado',
    'bezahlt|aktiv|gültig|bestätigt|abgeschlossen|eingecheckt|nimmt teil|kostenlos',
    'pagado|pagada|activo|activa|válido|válida|confirmado|confirmada|aprobado|completado|asistirá|gratis',
  ],
  pending: [
    'pending|pending approval|approval pending|requires approval|pending (overdue)|payment pending|awaiting payment',
    'awaiting offline payment|unpaid|not paid|reserved|waitlist|waitlisted|invited|on hold|pending payment|partially paid',
    "en attente|en attente de paiement|en attente d'approbation|approbation en attente|non payé|impayé|réservé|liste d'attente",
    'ausstehend|offen|unbezahlt|nicht bezahlt|zahlung ausstehend|warten auf zahlung|freigabe ausstehend|reserviert|warteliste',
    'pendiente|pendiente de pago|pago pendiente|esperando pago|en espera de pago|aprobación pendiente|no pagado|reservado|lista de espera',
  ],
  void: [
    'declined|not attending|void|voided|canceled|cancelled|canceled (paid fee)|refunded|deleted|transferred|expired|abandoned',
    'failed|payment failed|rejected|revoked|chargeback|charged back|disputed|fully refunded',
    'ne participe pas|échoué|rückerstattet|fehlgeschlagen|no asistirá|devuelto|devuelta|fallido',
    'annulé|annulée|annulé (frais payés)|remboursé|remboursée|expiré|expirée|refusé|supprimé|transféré',
    'storniert|storniert (gebühr bezahlt)|abgesagt|abgebrochen|erstattet|zurückerstattet|abgelaufen|abgelehnt|nimmt nicht teil',
    'cancelado|cancelada|cancelado (tarifa pagada)|anulado|anulada|reembolsado|reembolsada|caducado|caducada|expirado|vencido|rechazado',
  ],
}

const meaning = (state: TicketState, ...lists: string[]) =>
  lists.flatMap((list) => list.split('|')).map((word) => [plainHeader(word), state] as const)

const STATUSES = new Map(Object.entries(WORDS).flatMap(([state, lists]) => meaning(state as TicketState, ...lists)))
const PAID = new Map([...STATUSES, ...meaning('valid', YES), ...meaning('pending', NO)])
const NEGATIVE = new Set(`${NO}|na|none|aucun|aucune|kein|keine|ninguno`.split('|'))
const DENIAL = /^(not|non?|nicht|pas)(void|cancel|refund|annul|rembours|storn|erstatt|anul|reembols)/
const TICK = /^[✓✔✅☑]\uFE0F?$/u
/** With a currency's sign or code at most: "owes 15" and "-15.00" are not payments. */
const SUM = /^([A-Z]{0,2}\p{Sc}|[A-Z]{3})?\s?[\d\s.,'’]+(\p{Sc}|[A-Z]{3})?$/u

/** Undefined for a word that has to be asked about. */
export const readStatus = (cell: string): TicketState | undefined => STATUSES.get(plainHeader(cell))

/** A "Paid" column holds yes or no, a status, or the sum that was paid. */
export const readPaid = (cell: string): TicketState | undefined =>
  PAID.get(plainHeader(cell)) ?? (TICK.test(cell) || (SUM.test(cell) && /[1-9]/.test(cell)) ? 'valid' : undefined)

/** In a column such as "Cancelled", anything but a no is a yes: a date, a reason or the word itself. */
export const isMarked = (cell: string): boolean =>
  TICK.test(cell) || (/[\p{L}1-9]/u.test(cell) && !NEGATIVE.has(plainHeader(cell)) && !DENIAL.test(plainHeader(cell)))
