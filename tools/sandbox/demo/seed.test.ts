import { Temporal } from 'temporal-polyfill'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { networkEvidence } from '../../../src/atproto/identity/evidence.ts'
import { readProof, verifyOffer } from '../../../src/domain/attest/offers.ts'
import { verifyRecord } from '../../../src/domain/attest/verify.ts'
import { readEvent } from '../../../src/domain/event/event.ts'
import { ADDRESS, placeReferences } from '../../../src/domain/place/place.ts'
import { BADGE_AWARD, LEGACY_EVENT, LEGACY_RSVP, PROFILE, PROOF } from '../../../src/domain/records/nsids.ts'
import { PUBLIC_EVENT_FORMS, PUBLIC_RSVP_FORMS } from '../../../src/domain/records/registry.ts'
import { canonicalEventUri } from '../../../src/domain/records/uris.ts'
import { readRsvp } from '../../../src/domain/rsvp/rsvp.ts'
import { hasEnded, isUnderWay } from '../../../src/lib/time/schedule.ts'
import { startTemporarySandbox } from '../index.ts'
import { readListings } from './listings.ts'
import { handleOf, PEOPLE } from './people.ts'
import { seed } from './seed.ts'

let sandbox
let accounts
let seededAt
let eventRecords
let rsvpRecords

const recordsIn = async (collections, owners = accounts) =>
  (await Promise.all(owners.flatMap((account) => collections.map((collection) => account.list(collection))))).flat()

beforeAll(async () => {
  sandbox = await startTemporarySandbox()
  seededAt = Date.now()
  await seed(sandbox)
  accounts = await Promise.all(PEOPLE.map((person) => sandbox.signIn(handleOf(person))))
  eventRecords = await recordsIn(PUBLIC_EVENT_FORMS)
  rsvpRecords = await recordsIn(PUBLIC_RSVP_FORMS)
})
afterAll(() => sandbox.stop())

test('every listed event is written once', () => {
  const listed = readListings(Temporal.Now.instant())
  expect(listed.length).toBeGreaterThan(190)
  expect(new Set(eventRecords.map(({ uri }) => canonicalEventUri(uri))).size).toBe(listed.length)
  expect(new Set(eventRecords.map(({ value }) => readEvent(value)?.name))).toEqual(
    new Set(listed.map(({ name }) => name)),
  )
})

test('every profile says that it is invented', async () => {
  const profiles = await recordsIn([PROFILE])
  expect(profiles.filter(({ value }) => value.description.includes('invented'))).toHaveLength(20)
})

test.each([
  ['under way', (event) => isUnderWay(event, seededAt)],
  ['over', (event) => hasEnded(event, seededAt)],
  ['undated', (event) => event.startsAt === undefined],
  ['all day', (event) => event.allDay],
  ['online', (event) => event.mode === 'virtual' && event.joinLink],
  ['hybrid', (event) => event.mode === 'hybrid' && event.place && event.joinLink],
  ['cancelled', (event) => event.status === 'cancelled'],
  ['postponed', (event) => event.status === 'postponed'],
  ['unlisted', (event) => !event.listed],
  ['open without an RSVP', (event) => !event.rsvpExpected],
  ['booked elsewhere', (event) => event.signUp?.only],
  ['pictured', (event) => event.cover],
  ['placed by H3 cell', (event) => event.place?.cell],
])('some event is %s', (_kind, matches) => {
  expect(eventRecords.some(({ value }) => matches(readEvent(value)))).toBe(true)
})

test('references to places, conferences and series lead to real records', async () => {
  const stored = [...eventRecords, ...(await recordsIn([ADDRESS]))].map(({ uri }) => uri)
  const places = eventRecords.flatMap(({ value }) => placeReferences(value))
  const parents = eventRecords.flatMap(
    ({ value }) => value.additionalData?.parentEvent?.uri ?? value.recurringEventOf ?? [],
  )
  expect([places.length, parents.length]).toEqual([5, 13])
  expect(stored).toEqual(expect.arrayContaining([...places, ...parents]))
})

test('every RSVP is readable and answers a real event, some in the legacy collections', () => {
  const subjects = rsvpRecords.map(({ value }) => readRsvp(value)?.subjectUri)
  expect(eventRecords.map(({ uri }) => uri)).toEqual(expect.arrayContaining(subjects))
  expect(subjects.some((uri) => uri.includes(LEGACY_EVENT))).toBe(true)
  expect(rsvpRecords.some(({ uri }) => uri.includes(LEGACY_RSVP))).toBe(true)
})

test('some people hold two answers to one event', () => {
  const answers = rsvpRecords.map(({ uri, value }) => `${uri.split('/')[2]} ${value.subject.uri}`)
  expect(new Set(answers).size).toBeLessThan(answers.length)
})

test("the Atelier's proofs verify: a badge that waits, one that is claimed and three confirmed guests", async () => {
  const [alice, bob, atelier] = accounts
  const evidence = networkEvidence({ plcUrl: sandbox.plcUrl, fetch, allowHttp: true }, Date.now)
  const offers = await Promise.all((await atelier.list(PROOF)).map(({ uri, value }) => readProof(uri, value)))
  const verdicts = await Promise.all(offers.map((offer) => verifyOffer(offer, evidence)))
  expect(verdicts.map(({ kind }) => kind)).toEqual(Array(5).fill('host'))
  expect(offers.filter(({ recipient }) => recipient === alice.did)).toMatchObject([{ collection: BADGE_AWARD }])
  expect(await alice.list(BADGE_AWARD)).toEqual([])
  const [{ value: record }] = await bob.list(BADGE_AWARD)
  expect((await verifyRecord({ repo: bob.did, collection: BADGE_AWARD, record }, evidence)).kind).toBe('host')
})
