import { compact, type JsonObject, objectOf } from '../../lib/json.ts'
import { safeLink } from '../../lib/text/links.ts'
import { readEvent } from '../event/event.ts'
import { plainLink } from '../tickets/stripe.ts'
import { isPrice, readTicketTypes, type TicketType } from '../tickets/ticket-types.ts'
import { inCurrentShape } from './current-shape.ts'
import { draftOf } from './draft.ts'
import { type IssuerContext, withExternalSource, writeIssuers, writeTerms } from './write-terms.ts'

export type TypedTicket = Omit<TicketType, 'stripe'> & { stripe: boolean }

export type TicketFlaws = Partial<{
  name: 'required' | 'nameTaken'
  price: 'notAPrice'
  url: 'notALink' | 'linkTaken'
}>

/** With more decimals than its currency has, "1,200" is taken for neither twelve hundred nor one and a fifth. */
function readPrice(typed: string, currency: string): string | undefined {
  const price = typed.replace(/[\s\p{Sc}]/gu, '').replace(',', '.')
  const { maximumFractionDigits = 2 } = new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions()
  const [, decimals = ''] = price.split('.')
  return isPrice(price) && decimals.length <= maximumFractionDigits ? price : undefined
}

/** A ticket type from its form. A payment names only its link, so each of Stripe's needs its own. */
export function readTypedTicket(typed: TypedTicket, others: TicketType[]): { type?: TicketType; flaws: TicketFlaws } {
  const [name, price] = [typed.name.trim(), readPrice(typed.price, typed.currency)]
  const url = [safeLink(typed.url)].find((link) => link?.startsWith('http'))
  const sharesLink =
    url && typed.stripe && others.some((other) => other.stripe && plainLink(other.url) === plainLink(url))
  const flaws = compact<TicketFlaws>({
    name: !name ? 'required' : others.some((other) => other.name === name) ? 'nameTaken' : undefined,
    price: price ? undefined : 'notAPrice',
    url: !url ? 'notALink' : sharesLink ? 'linkTaken' : undefined,
  })
  if (!price || !url || Object.keys(flaws).length) return { flaws }
  return { type: compact({ name, price, currency: typed.currency, url, stripe: typed.stripe || undefined }), flaws }
}

/** Makes entry be by ticket, as the editor would. */
function withTicketEntry(record: JsonObject, context: IssuerContext): JsonObject {
  const event = readEvent(record)
  if (!event || event.sealed) throw new RangeError('Tickets need a public or unlisted event')
  const draft = draftOf(record, event, 'UTC')
  const edit = {
    before: { ...draft, rsvpExpected: false },
    after: { ...draft, rsvpExpected: true, admission: { ...draft.admission, entry: 'ticket' as const } },
  }
  const { fields, problems } = writeTerms(record, edit)
  if (problems) throw new RangeError("Mend the event's entry in its editor first")
  return { ...record, rsvpExpected: true, ...fields, ...writeIssuers(record, edit, context).fields }
}

/**
 * Puts an event on sale. Other apps have room for one link, which is the seller's own if that is all there is. Otherwise
 * it is `buyUrl`, which offers the choice and ties a payment to its buyer.
 */
export function writeTicketTypes(
  base: JsonObject,
  types: TicketType[],
  context: IssuerContext & { buyUrl: string },
): JsonObject {
  const record = withTicketEntry(inCurrentShape(base), context)
  const [first] = types
  const url = first && (types.every((type) => !type.stripe && type.url === first.url) ? first.url : context.buyUrl)
  return inCurrentShape({
    ...record,
    admission: compact({ ...objectOf(record.admission), tickets: first && types }),
    ...((first ?? readTicketTypes(base).length) && withExternalSource(record, url)),
  })
}
