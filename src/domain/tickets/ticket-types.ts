// What an event sells: the `tickets` of its `admission` field.
import { compact, type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { safeLink } from '../../lib/text/links.ts'
import { readTerms } from '../admission/terms.ts'
import { eventPath } from '../records/paths.ts'

export const MAX_TICKET_TYPES = 20
export const MAX_TYPE_NAME = 100

export interface TicketType {
  name: string
  /** A decimal in the currency's main unit, such as "12.50". A record cannot hold a fraction as a number. */
  price: string
  /** An ISO 4217 code. */
  currency: string
  /** Where it is paid for. */
  url: string
  /** The link is a Stripe Payment Link, whose payments the event's issuer hears of. */
  stripe?: true
}

/** Where a guest chooses a ticket, and where Stripe sends them back to. */
export const buyPath = (eventUri: string): string => `${eventPath(eventUri)}/buy`

export const isPrice = (text: string): boolean => /^\d{1,9}(\.\d{1,3})?$/.test(text)

export function readTicketType(entry: unknown): TicketType | undefined {
  const fields = objectOf(entry)
  const [name, price = '', currency = ''] = [
    textOf(fields.name, MAX_TYPE_NAME),
    textOf(fields.price),
    textOf(fields.currency),
  ]
  const url = safeLink(fields.url)
  if (!name || !isPrice(price) || !/^[A-Z]{3}$/.test(currency) || !url?.startsWith('http')) return undefined
  return compact({ name, price, currency, url, stripe: fields.stripe === true || undefined })
}

/** None unless entry is by ticket. */
export function readTicketTypes(event: JsonObject | undefined): TicketType[] {
  if (!event || readTerms(event)?.entry !== 'ticket') return []
  return objectsOf(objectOf(event.admission).tickets)
    .flatMap((entry) => readTicketType(entry) ?? [])
    .slice(0, MAX_TICKET_TYPES)
}

/** The lowest price, and whether there are others. Prices in another currency than the first's are not compared. */
export function lowestPrice(types: TicketType[]): { type: TicketType; isFrom: boolean } | undefined {
  const [type] = types
    .filter(({ currency }) => currency === types[0]?.currency)
    .toSorted((a, b) => Number(a.price) - Number(b.price))
  if (!type) return undefined
  const differs = ({ price, currency }: TicketType) =>
    Number(price) !== Number(type.price) || currency !== type.currency
  return { type, isFrom: types.some(differs) }
}

/** With no decimals for a round sum. */
export const formatPrice = (price: number | string, currency: string, locale: string): string =>
  Number(price).toLocaleString(locale, {
    style: 'currency',
    currency,
    ...(Number.isInteger(Number(price)) && { minimumFractionDigits: 0, maximumFractionDigits: 0 }),
  })
