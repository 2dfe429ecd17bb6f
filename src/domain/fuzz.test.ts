// Every parser of ours that reads what strangers write. Calendars and sealed data are fuzzed beside their code.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { safeLink } from '../lib/text/links.ts'
import { readDecision } from './admission/decision.ts'
import { readQuestions } from './admission/questions.ts'
import { readReply } from './admission/reply.ts'
import { readTerms } from './admission/terms.ts'
import { admitByPass } from './admission/door.ts'
import { readPassKey } from './admission/pass-key.ts'
import { makePass } from './admission/pass.ts'
import { readDefinition } from './attest/badges.ts'
import { generateDeviceKey } from './attest/crypto/keys.ts'
import { AttestError } from './attest/errors.ts'
import { decodeOffer } from './attest/offer-code.ts'
import { summariseProof } from './attest/read-offer.ts'
import { readCollection } from './collection/read-collection.ts'
import { inCurrentShape } from './editing/current-shape.ts'
import { draftOf } from './editing/draft.ts'
import { mergeEvent } from './editing/merge.ts'
import { toCard } from './event/card.ts'
import { linkedDescription } from './event/description.ts'
import { EVENT_LIMITS, readEvent } from './event/event.ts'
import { profilePath } from './records/paths.ts'
import { readProfile } from './records/profile.ts'
import { eventPathOfLink, readActor } from './records/read-links.ts'
import { readRsvp } from './rsvp/rsvp.ts'
import { newSeal } from './sealed/seal.ts'
import { dueOccurrences } from './series/dates.ts'
import { readSeries } from './series/series.ts'
import { otherAppEvents, otherAppRsvps } from './testing/other-apps.ts'

const DID = 'did:plc:sad356kqvagtmnzoxsi3gihn'
const EVENT_URI = `at://${DID}/community.lexicon.calendar.event/3ms3`
const runs = (numRuns) => ({ seed: 9, numRuns })

const awkward = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.string({ unit: 'binary' }),
  fc.constantFrom(
    'javascript:alert(1)',
    '__proto__',
    'constructor',
    '0000-01-01T00:00:00Z',
    '9999-12-31T23:59:59-23:59',
    '+275760-09-13T00:00:00Z',
    'x'.repeat(60_000),
    '\uD800',
    -1,
    1e308,
    2 ** 53,
  ),
)

const pathsIn = (value) =>
  typeof value === 'object' && value
    ? Object.entries(value).flatMap(([key, inner]) => [[key], ...pathsIn(inner).map((path) => [key, ...path])])
    : []

function replaced(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement
  if (typeof value !== 'object' || !value) return value
  return Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: replaced(value[key], rest, replacement) })
}

/** One of the records with a few of its parts replaced, which reaches deeper than random JSON would. */
const damaged = (records) =>
  fc
    .constantFrom(...records)
    .chain((record) =>
      fc
        .array(fc.tuple(fc.constantFrom(...pathsIn(record)), awkward), { minLength: 1, maxLength: 4 })
        .map((changes) => changes.reduce((value, [path, replacement]) => replaced(value, path, replacement), record)),
    )

const misspelt = (texts) =>
  fc
    .tuple(
      fc.constantFrom(...texts),
      fc.nat(),
      fc.nat(6),
      fc.oneof(fc.string({ unit: 'binary', maxLength: 4 }), fc.constantFrom('%', '/', '//', '\\', '#', '..', '%2F')),
    )
    .map(
      ([text, at, length, inserted]) =>
        text.slice(0, at % text.length) + inserted + text.slice((at % text.length) + length),
    )

const ours = {
  name: 'Ours',
  startsAt: '2027-01-04T12:00:00Z',
  endsAt: '2027-01-04T13:00:00Z',
  timezone: 'America/Toronto',
  allDay: true,
  admission: { capacity: 3 },
  series: { uri: `at://${DID}/community.calendar.series/3ms3`, index: 2 },
  $seal: { ...newSeal('link', [DID]) },
}
const events = damaged([...otherAppEvents.map(({ record }) => record), ours])

test('a damaged event is read within its limits, with safe links, and can be edited and merged', () => {
  fc.assert(
    fc.property(events, (record) => {
      const event = readEvent(record)
      for (const read of [readTerms, readQuestions, readDecision, readReply]) read(record)
      linkedDescription(record, profilePath)
      if (!event) return
      expect(event.name.length).toBeLessThanOrEqual(EVENT_LIMITS.name)
      const links = [event.joinLink, event.imageLink, event.signUp?.uri, ...event.links.map(({ uri }) => uri)]
      for (const link of links.filter(Boolean)) expect(link).toMatch(/^(https?|mailto):/)
      expect(toCard({ uri: EVENT_URI, cid: '', rev: '' }, event).name).toBe(event.name)
      draftOf(record, event, 'UTC')
      const current = inCurrentShape(record)
      expect(mergeEvent(record, { ...current, tagline: 'mine' }, { ...current, motto: 'theirs' })).toMatchObject({
        record: { tagline: 'mine', motto: 'theirs' },
        conflicts: [],
      })
    }),
    runs(4000),
  )
})

test('other damaged records are read or passed over', () => {
  const rsvp = { $type: 'community.lexicon.calendar.rsvp', status: 'going', subject: { uri: EVENT_URI, cid: 'bafy' } }
  const records = damaged([
    ...otherAppRsvps.map(({ record }) => record),
    { recipient: DID, record: rsvp, cid: 'bafy' },
    { name: 'Badge', description: '', issuers: [DID], image: { ref: { $link: 'bafy' } }, event: { uri: EVENT_URI } },
    {
      name: 'Picks',
      events: [{ uri: EVENT_URI }, EVENT_URI],
      displayName: 'A',
      avatar: { ref: { $link: 'bafy' } },
      key: 'did:key:z',
    },
    { rule: 'FREQ=MONTHLY;BYDAY=-1MO;COUNT=9', template: ours, first: 0, next: 1, keys: '3ms3aaaaaaaa2' },
  ])
  fc.assert(
    fc.property(records, (record) => {
      expect(readRsvp(record)?.subjectUri ?? 'at://').toMatch(/^at:\/\//)
      for (const read of [readDefinition, readCollection, readPassKey]) read(record)
      readProfile(DID, undefined, record)
      summariseProof(`at://${DID}/community.calendar.proof/a`, record)
      const series = readSeries(record)
      expect(series ? dueOccurrences(series, '2027-01-01').length : 0).toBeLessThanOrEqual(100)
    }),
    runs(3000),
  )
})

test('no altered pass admits anyone', async () => {
  const key = await generateDeviceKey()
  const pass = await makePass(DID, EVENT_URI, key, 1e12)
  const door = {
    eventUri: EVENT_URI,
    guests: new Map([[DID, { standing: 'confirmed', seats: 1, keys: [key.did] }]]),
    checkIns: [],
  }
  expect((await admitByPass(door, pass, 1e12)).result).toBe('admitted')
  const swapped = fc
    .tuple(fc.nat(pass.length - 1), fc.constantFrom('A', 'Q', '7'))
    .map(([at, letter]) => pass.slice(0, at) + letter + pass.slice(at + 1))
  await fc.assert(
    fc.asyncProperty(fc.oneof(misspelt([pass]), swapped, fc.string()), async (text) => {
      fc.pre(text !== pass)
      expect((await admitByPass(door, text, 1e12)).result).toBe('refused')
    }),
    runs(1500),
  )
})

test('a mangled link leads to an event’s page of ours, or nowhere', () => {
  const links = misspelt([
    EVENT_URI,
    encodeURIComponent(EVENT_URI),
    `https://atmo.rsvp/p/alice.test/e/day#key=${ours.$seal.key}`,
    `https://smokesignal.events/${DID}/3ms3`,
    'https://bsky.app/profile/did:web:localhost%3A80',
    'javascript://example.org/%0Aalert(1)',
  ])
  fc.assert(
    fc.property(links, (text) => {
      const path = eventPathOfLink(text) ?? '/p/nobody/e/nowhere'
      expect(new URL(path, 'https://muster.example').href).toMatch(
        /^https:\/\/muster\.example\/p\/[^/]+\/e\/[^/?#]+(#key=[\w-]{43})?$/,
      )
      expect(readActor(text) ?? '').not.toMatch(/[/?#\s]/)
      expect(safeLink(text) ?? 'https:').toMatch(/^(https?|mailto):/)
    }),
    runs(5000),
  )
})

test('an offer’s code that is noise is refused by name', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 1200 }), (bytes) => {
      expect(() => decodeOffer(`1.${Buffer.from(bytes).toString('base64url')}`)).toThrow(AttestError)
    }),
    runs(1000),
  )
})
