import { expect, test } from 'vitest'
import { readTerms } from '../admission/terms.ts'
import { rsvpRestriction } from '../event/card.ts'
import { readEvent } from '../event/event.ts'
import { templateOf } from '../series/series.ts'
import { buyPath, lowestPrice, readTicketTypes } from '../tickets/ticket-types.ts'
import { draftOf } from './draft.ts'
import { writeEvent } from './write-event.ts'
import { readTypedTicket, writeTicketTypes } from './write-tickets.ts'

const context = { issuer: { did: 'did:web:muster.example', now: 0 }, buyUrl: 'https://muster.example/buy' }
const free = {
  name: 'Fair',
  admission: { entry: 'free', capacity: 9, waitlist: true },
  additionalData: { tags: ['a'] },
}
const plain = { name: 'Day', price: '60.5', currency: 'EUR', url: 'https://seller.example/fair' }
const stripe = { name: 'Full', price: '120', currency: 'EUR', url: 'https://buy.stripe.com/x', stripe: true }

test('a ticket type makes entry be by ticket, and gives other apps a link without closing the answers', () => {
  const record = writeTicketTypes(free, [plain], context)
  expect([readTerms(record), record.issuers]).toMatchObject([{ entry: 'ticket', capacity: 9 }, [context.issuer.did]])
  expect(record.additionalData).toEqual({ tags: ['a'], externalSource: { url: plain.url, rsvpMode: 'atmo_too' } })
  expect(rsvpRestriction(readEvent(record))).toBeUndefined()

  const both = writeTicketTypes(record, [stripe, plain], context)
  expect([readEvent(both).signUp.uri, lowestPrice(readTicketTypes(both))]).toEqual([
    context.buyUrl,
    { type: plain, isFrom: true },
  ])
  expect(writeTicketTypes(both, [], context).additionalData).toEqual(free.additionalData)
})

test('a series does not send the buyers of its other dates to the first one', () => {
  const buyUrl = `https://muster.example${buyPath('at://did:web:host.example/community.lexicon.calendar.event/first')}`
  const linkFor = (type) => readEvent(templateOf(writeTicketTypes(free, [type], { ...context, buyUrl }))).signUp?.uri
  expect([linkFor(stripe), linkFor(plain)]).toEqual([undefined, plain.url])
})

test('the editor keeps the prices, and takes them and their link away with the need for a ticket', () => {
  const record = writeTicketTypes(free, [stripe], context)
  const before = draftOf(record, readEvent(record), 'UTC')
  const edited = (admission) =>
    writeEvent(record, { before, after: { ...before, admission: { ...before.admission, ...admission } } }, context)
      .record
  expect(readTicketTypes(edited({ capacity: '20' }))).toEqual([stripe])
  const open = edited({ entry: 'free' })
  expect([open.admission.tickets, open.additionalData]).toEqual([undefined, free.additionalData])
})

test.each([
  [{ price: '€ 12,50' }, {}],
  [{ price: '1,200' }, { price: 'notAPrice' }],
  [{ price: '12.5', currency: 'JPY' }, { price: 'notAPrice' }],
  [{ price: '-1' }, { price: 'notAPrice' }],
  [{ name: ' Full ' }, { name: 'nameTaken' }],
  [{ url: 'mailto:a@example.org' }, { url: 'notALink' }],
  [{ url: `${stripe.url}?locale=fr`, stripe: true }, { url: 'linkTaken' }],
])('a form with %j has the flaws %j', (typed, flaws) => {
  expect(readTypedTicket({ ...plain, ...typed }, [stripe]).flaws).toEqual(flaws)
})
