import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { placeReferences } from '../place/place.ts'
import { pointOf } from '../place/point.ts'
import { prevailing, readRsvp } from '../rsvp/rsvp.ts'
import { newSeal } from '../sealed/seal.ts'
import { otherAppEvents, otherAppRsvps, sampleRecord } from '../testing/other-apps.ts'
import { toCard } from './card.ts'
import { hasHtmlDescription, linkedDescription } from './description.ts'
import { readEvent } from './event.ts'

const iso = (instant) => (instant === undefined ? null : new Date(instant).toISOString())
const near = (degrees) => (degrees === null ? null : expect.closeTo(degrees, 3))

describe('other apps', () => {
  test.each(otherAppEvents)('event $id', ({ record, expect: wanted }) => {
    const { name, startsAt, endsAt, timezone = null, status, mode, listed, place } = readEvent(record)
    const { lat = null, lon = null } = pointOf(place) ?? {}
    expect({ name, startsAt: iso(startsAt), endsAt: iso(endsAt), timezone, status, mode, listed, lat, lon }).toEqual({
      ...wanted,
      lat: near(wanted.lat),
      lon: near(wanted.lon),
    })
  })

  test.each(otherAppRsvps)('RSVP $id', ({ record, expect: wanted }) => {
    expect(readRsvp(record)).toMatchObject({ status: wanted.rsvpStatus, subjectUri: wanted.subjectUri })
  })
})

describe('places', () => {
  const uri = 'at://did:plc:2kk25bxc64p7bz3yhxc4iq4f/community.lexicon.location.address/3m6v4okrc222b'
  const hall = { $type: 'community.lexicon.location.address', name: 'Wren Hall', country: 'NL' }

  test.each([
    ['a strongRef', { $type: 'com.atproto.repo.strongRef', uri, cid: 'x' }],
    ['a bare URI', uri],
  ])('are read through %s', (_, entry) => {
    const record = { name: 'Swap', locations: [entry] }
    expect(placeReferences(record)).toEqual([uri])
    expect(readEvent(record).place).toBeUndefined()
    expect(readEvent(record, { [uri]: hall }).place).toEqual({ name: 'Wren Hall', country: 'NL' })
  })

  test('skip coordinates that are blank or out of range, and prefer geo wherever it sits', () => {
    const geo = (latitude, longitude) => ({ $type: 'community.lexicon.location.geo', latitude, longitude })
    const fsq = { $type: 'community.lexicon.location.fsq', latitude: '1', longitude: '2' }
    const pointAmong = (...locations) => readEvent({ name: 'x', locations }).place.point
    expect(pointAmong(fsq, null, geo('91', '0'), geo('', ''), geo('0', '-180'))).toEqual({ lat: 0, lon: -180 })
    expect(pointAmong(geo('north', '3'), fsq)).toEqual({ lat: 1, lon: 2 })
  })
})

describe('links', () => {
  test('a sealed event has no outside picture for anyone to fetch', () => {
    const record = { name: 'x', uris: [{ name: 'Event Image', uri: 'https://example.org/a.png' }] }
    expect([record, { ...record, $seal: newSeal('link', []) }].map((each) => readEvent(each).imageLink)).toEqual([
      'https://example.org/a.png',
      undefined,
    ])
  })

  test('are sorted by purpose', () => {
    expect(readEvent(sampleRecord('openmeet-current'))).toMatchObject({
      joinLink: 'https://meet.example.org/birds',
      links: [{ name: 'OpenMeet Event' }],
    })
    expect(readEvent(sampleRecord('openmeet-old-online')).joinLink).toBe('https://meet.example.org/forms')
    expect(readEvent(sampleRecord('legacy-array')).joinLink).toBe('https://example.org/cam')
    const guild = readEvent(sampleRecord('guild-offset'))
    expect([guild.joinLink, guild.signUp]).toEqual([undefined, { uri: 'https://example.org/tn', only: true }])
  })

  test('are only ever http, https or mailto', () => {
    const uris = ['javascript:alert(1)', ' JaVa\nScript:1', 'data:text/html,x', 'demo/5f1c.jpg', 'mailto:a@example.org']
    expect(readEvent({ name: 'x', uris: uris.map((uri) => ({ uri })) }).links).toEqual([
      { uri: 'mailto:a@example.org' },
    ])
  })
})

describe('descriptions', () => {
  const profile = (did) => `/p/${did}`

  test('facets become links, by UTF-8 offsets', () => {
    expect(linkedDescription(sampleRecord('atmo-full'), profile)).toBe(
      'Café crème ☕ with [@marn.example.com](</p/did:plc:erlikmpt7zr2vwwqkj4rx43f>). **Bring** a jar: [https://example.org/jars](<https://example.org/jars>)',
    )
  })

  test('facets left over from older text are ignored', () => {
    const description = 'An entirely different text that is long enough to lie under both of the old facets, and more.'
    expect(linkedDescription({ ...sampleRecord('atmo-full'), description }, profile)).toBe(description)
  })

  test('HTML is recognised only from apps that wrote it', () => {
    expect(hasHtmlDescription(sampleRecord('openmeet-old-geo'))).toBe(true)
    expect(hasHtmlDescription({ createdWith: 'https://example.org', description: 'Type <b>x</b>' })).toBe(false)
  })
})

test.each([
  ['2027-03-13T17:00:00+0130', '2027-03-13T15:30:00.000Z'],
  ['2027-03-13t17:00z', '2027-03-13T17:00:00.000Z'],
  ['2027-03-13 17:00:00', '2027-03-13T17:00:00.000Z'],
  ['2027-02-30T17:00:00Z', null],
  ['next Tuesday', null],
])('the time %s reads as %s', (startsAt, wanted) => {
  expect(iso(readEvent({ name: 'x', startsAt }).startsAt)).toBe(wanted)
})

test('the latest of a person’s RSVPs prevails, whatever the order of the keys', () => {
  const rsvps = [{ uri: 'c' }, { uri: 'a', createdAt: 1 }, { uri: 'z', createdAt: 2 }, { uri: 'b', createdAt: 2 }]
  expect(prevailing(rsvps).uri).toBe('b')
})

test('any value in any field leaves an event readable', () => {
  const record = sampleRecord('openmeet-current')
  const fields = [...Object.keys(record), 'additionalData', 'preferences', 'timezone', 'facets', 'location']
  const damage = fc.dictionary(fc.constantFrom(...fields.filter((field) => field !== 'name')), fc.jsonValue())
  fc.assert(
    fc.property(damage, (values) => {
      const damaged = { ...record, ...values }
      expect(toCard({ uri: '', cid: '', rev: '' }, readEvent(damaged)).name).toBe('River Birds Walk')
      expect(linkedDescription(damaged, String)).toBeTypeOf('string')
    }),
    { seed: 1, numRuns: 300 },
  )
})
