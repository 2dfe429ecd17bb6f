import { textOf } from '../../lib/json.ts'

export const TICKET_SOURCES = ['tito', 'eventbrite', 'luma', 'other'] as const
export type TicketSource = (typeof TICKET_SOURCES)[number]

/** Only a `valid` ticket can be claimed. Of two versions with the same date, the later in this list wins. */
export const TICKET_STATES = ['pending', 'valid', 'void'] as const
export type TicketState = (typeof TICKET_STATES)[number]

export const MAX_TICKET_TEXT = 300
export const MAX_ANSWERS = 50
/** Tickets in one request of an import. */
export const MAX_IMPORT_CHUNK = 500

/** What rules can read of a ticket. */
export interface TicketFacts {
  source: TicketSource | 'code' | 'stripe'
  /** The seller's name for the event. */
  event?: string
  ticketType?: string
  purchaseAt?: number
  /** In the currency's main unit: 15.5, not 1550. */
  price?: number
  currency?: string
  /** By the question's title. */
  answers?: Record<string, string>
}

/** One version of a ticket from its seller. It holds no secret. A field that is absent is not known. */
export interface Ticket extends TicketFacts {
  source: TicketSource
  /** Stays the same from one version to the next. */
  key: string
  /** Its key in release 0.1.0, where a list had no numbers. A ticket that is stored under it takes the new one. */
  formerKey?: string
  /** Tito's number for it, which its exports lack. */
  titoId?: string
  secretHash?: string
  state: TicketState
  /** The seller's date for this version. */
  updatedAt?: number
  reference?: string
  name?: string
  /** The holder's, or else the buyer's, in lower case. When it changes, the ticket has changed hands. */
  email?: string
}

export const ticketText = (value: unknown): string | undefined =>
  textOf(typeof value === 'string' ? value.normalize('NFC') : undefined, MAX_TICKET_TEXT)

/** Blank answers are left out, and several choices are joined with commas. */
export function answersOf(entries: [question: unknown, answer: unknown][]): Record<string, string> {
  const answered = entries.flatMap(([question, answer]) => {
    const choices = [answer].flat().filter((choice) => ['string', 'number', 'boolean'].includes(typeof choice))
    const [title, text] = [ticketText(question), ticketText(choices.join(', '))]
    return title && text ? [[title, text] as const] : []
  })
  return Object.fromEntries(answered.slice(0, MAX_ANSWERS))
}
