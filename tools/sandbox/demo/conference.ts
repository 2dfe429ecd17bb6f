// Bob's conference, made with what any host has: two prices at the stand-in for Stripe, forty talks and a badge.
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Temporal } from 'temporal-polyfill'
import { webhookPath } from '../../../src/atproto/api/box-office.ts'
import { ownDid } from '../../../src/atproto/api/worker-identity.ts'
import { writeDefinition } from '../../../src/domain/attest/badges.ts'
import { claimOffer } from '../../../src/domain/attest/offers.ts'
import { blankEvent } from '../../../src/domain/editing/write-event.ts'
import { writeTicketTypes } from '../../../src/domain/editing/write-tickets.ts'
import { ADDRESS, GEO } from '../../../src/domain/place/place.ts'
import { readProgramme } from '../../../src/domain/programme/import/read.ts'
import { blankTalk, type Talk, writeConference, writeTalk } from '../../../src/domain/programme/talk.ts'
import { newRecordKey } from '../../../src/domain/records/keys.ts'
import { BADGE_DEFINITION, EVENT } from '../../../src/domain/records/nsids.ts'
import { eventUriOf } from '../../../src/domain/records/uris.ts'
import { buyPath } from '../../../src/domain/tickets/ticket-types.ts'
import { writeInstant } from '../../../src/lib/time/instants.ts'
import type { Sandbox } from '../sandbox.ts'
import type { PaymentLink, StandInAccount } from '../stripe/stand-in.ts'
import { issuerClientFor } from './issuer.ts'
import { handleOf, personById } from './people.ts'
import { readWhen } from './when.ts'

export const DEMO_CONFERENCE = 'Small Rooms, Good Sound'
export const DEMO_PROGRAMME = join(import.meta.dirname, 'programme.csv')

const ZONE = 'America/Toronto'
const PRICES = [
  { name: 'Both days', price: '120', currency: 'CAD' },
  { name: 'Student', price: '45', currency: 'CAD' },
]
/** One for each price. The last is refunded. */
const BUYERS = ['nkechi', 'wanjiru']

async function readTalks(sandbox: Sandbox, days: string[]): Promise<Talk[]> {
  const read = readProgramme(await readFile(DEMO_PROGRAMME), { days, zone: ZONE })
  if ('question' in read || read.problems.length)
    throw new Error(`Cannot read the demo programme: ${JSON.stringify(read)}`)
  for (const speaker of read.talks.flatMap(({ speakers = [] }) => speakers))
    if (speaker.id) speaker.id = await sandbox.pds.context.idResolver.handle.resolve(speaker.id)
  return read.talks
}

function conferenceRecord(start: Temporal.ZonedDateTime, now: number, appUrl: string) {
  const name = 'Salle des Tanneurs'
  return {
    ...blankEvent(now, appUrl),
    name: DEMO_CONFERENCE,
    description:
      'Two days on live sound for halls, basements and back lanes.\n\nThis conference and its speakers are invented for Muster’s demo data. Its tickets are paid for at a stand-in, where no money moves.',
    startsAt: writeInstant(start.epochMilliseconds),
    endsAt: writeInstant(start.add({ days: 1 }).withPlainTime('18:00').epochMilliseconds),
    timezone: ZONE,
    locations: [
      { $type: ADDRESS, name, locality: 'Montréal', region: 'QC', country: 'CA' },
      { $type: GEO, name, latitude: '45.4776', longitude: '-73.5866' },
    ],
    admission: { entry: 'ticket', capacity: 200 },
  }
}

/** Orders, pays and collects as the app does. */
async function buy(
  sandbox: Sandbox,
  workerUrl: string,
  uri: string,
  seller: StandInAccount,
  link: PaymentLink,
  id: string,
) {
  const person = personById(id)
  const guest = await sandbox.signIn(handleOf(person))
  const client = (await issuerClientFor(guest, workerUrl)).forEvent(uri)
  const { url } = await client.checkout('startOrder', { ticketType: link.name })
  const reference = new URL(url).searchParams.get('client_reference_id') ?? undefined
  await sandbox.pds.stripe.pay(seller, link, { reference, name: person.displayName, email: `${id}@example.org` })
  for (const offer of (await client.claim(guest.did)).offers) {
    const { collection, rkey, record } = await claimOffer(offer, guest.did)
    await guest.put(collection, record, rkey)
  }
}

/** `appUrl` is where browsers find the Worker, which in development is not where it listens. */
export async function seedConference(sandbox: Sandbox, workerUrl: string, appUrl: string): Promise<void> {
  const { stripe } = sandbox.pds
  const [bob, rkey, now] = [await sandbox.signIn('bob.test'), newRecordKey(), Date.now()]
  const uri = eventUriOf(bob.did, rkey)
  const [issuer, buyUrl] = [ownDid(appUrl), appUrl + buyPath(uri)]
  const { start } = readWhen('fri+5 09:00', Temporal.Now.zonedDateTimeISO(ZONE))
  const talks = await readTalks(
    sandbox,
    [start, start.add({ days: 1 })].map((day) => day.toPlainDate().toString()),
  )

  const seller = stripe.addEndpoint(workerUrl + webhookPath('stripe', uri))
  const links = PRICES.map((price) =>
    stripe.addLink(seller, { ...price, returnUrl: `${buyUrl}?session={CHECKOUT_SESSION_ID}` }),
  )
  const types = links.map(({ name, price, currency, url }) => ({ name, price, currency, url, stripe: true as const }))
  const rooms = [...new Set(talks.flatMap(({ room }) => room ?? []))]
  const conference = writeConference(conferenceRecord(start, now, appUrl), rooms)
  const blank = blankTalk({ conferenceUri: uri, zone: ZONE, createdWith: appUrl, now })
  await bob.createMany([
    { collection: EVENT, rkey, record: writeTicketTypes(conference, types, { issuer: { did: issuer, now }, buyUrl }) },
    ...talks.map((talk) => ({ collection: EVENT, rkey: newRecordKey(), record: writeTalk(blank, talk) })),
  ])
  const badge = { name: 'Good ears', description: `For everyone with a ticket to ${DEMO_CONFERENCE}.` }
  const defined = await bob.put(BADGE_DEFINITION, writeDefinition({ ...badge, eventUri: uri, issuers: [issuer] }, now))

  const office = (await issuerClientFor(bob, workerUrl)).forEvent(uri)
  await office.admin('setEarnings', { givesPlace: true, badge: defined.uri })
  await office.admin('setWebhookSecret', { seller: 'stripe', secret: seller.secret })
  for (const [i, link] of links.entries()) {
    await stripe.announce(seller, link)
    await buy(sandbox, workerUrl, uri, seller, link, BUYERS[i] ?? '')
  }
  await stripe.refund(seller, seller.sales[0]?.session.id ?? '')
  await sandbox.bridge.caughtUp()
}
