import { fold } from '../../../lib/text/fold.ts'
import type { TicketSource } from '../ticket.ts'

/** The headers that each field goes by, best first. Those in one string are equally good. */
const HEADERS = {
  id: [
    'ticket reference|attendee #|attendee no|attendee id|guest_id|api_id|ticket id',
    'barcode number|barcode #|barcode',
  ],
  order: ['order id|order #|order no|order number|order reference'],
  link: ['unique ticket url|qr_code_url|ticket url'],
  event: ['event|event name'],
  ticketType: ['ticket type|ticket_name|ticket'],
  purchaseAt: ['ticket created date|order date|created_at|purchase date', 'order completed date', 'order created date'],
  updatedAt: ['ticket last updated date'],
  zone: ['event timezone'],
  price: ['price|ticket price|amount', 'total paid'],
  currency: ['currency'],
  status: ['attendee status|approval_status', 'status'],
  voided: ['void status'],
  name: ['ticket full name|attendee name', 'name|full name'],
  firstName: ['ticket first name|attendee first name', 'first name'],
  lastName: ['ticket last name|attendee last name', 'last name|surname'],
  email: ['ticket email|attendee email', 'email|email address'],
  buyerEmail: ['order email|buyer email'],
}

export type Field = keyof typeof HEADERS
export const FIELDS = Object.keys(HEADERS) as Field[]

/** The sellers' other columns. They are not answers to questions, and many are personal, so they are not kept. */
const SELLERS_OWN = new RegExp(
  `^(${[
    'number|tags|group|quantity|pricetier|feespaid|referrer|referredby|customsource|couponcode|ticket(quantity|tier|typeid)',
    '(order|buyer|purchaser|billing|shipping|seatinglocation|eventbrite|utm|checkins?|checkedin|surveyresponse).*',
    'event(id|start.*|end.*|location)|amount(tax|discount)|paymentreference|ticket(companyname|jobtitle)',
    '.*(phone|phonenumber|url|clickid|barcode.*)|(eth|solana|ip|home|work)address\\d?',
  ].join('|')})$`,
)

/** A header without its case, accents, spaces and punctuation. */
export const plainHeader = (header: string): string => fold(header).replace(/[^\p{L}\p{N}#]/gu, '')

const TIERS = new Map(FIELDS.map((field) => [field, HEADERS[field].map((tier) => tier.split('|').map(plainHeader))]))
const KNOWN = new Set([...TIERS.values()].flat(2))

export const isKnownHeader = (header: string): boolean => KNOWN.has(plainHeader(header))

export const isCustomQuestion = (header: string): boolean =>
  header !== '' && !isKnownHeader(header) && !SELLERS_OWN.test(plainHeader(header))

/** The columns that have the best claim to a field. */
export function columnsFor(field: Field, headers: string[]): number[] {
  const matches = (TIERS.get(field) ?? []).map((tier) =>
    headers.flatMap((header, column) => (tier.includes(plainHeader(header)) ? [column] : [])),
  )
  return matches.find((columns) => columns.length) ?? []
}

export function sourceOf(headers: string[]): TicketSource {
  const has = (...names: string[]) => headers.some((header) => names.includes(plainHeader(header)))
  if (has('ticketreference', 'uniqueticketurl', 'voidstatus')) return 'tito'
  if (has('approvalstatus', 'qrcodeurl', 'apiid')) return 'luma'
  return has('attendee#', 'attendeestatus', 'barcodenumber', 'order#', 'buyeremail') ? 'eventbrite' : 'other'
}
