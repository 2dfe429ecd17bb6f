import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseScript } from './nodes.ts'
import { readPageEvents } from './read.ts'
import { pageWallTimes, readPageTime, settledZone } from './times.ts'

const read = (...roots) => readPageEvents(roots, (text) => text.replaceAll('&amp;', '&'))
const gig = (fields = {}) => ({ '@type': 'MusicEvent', name: 'Gig', startDate: '2027-03-11', ...fields })

it('follows references through a @graph', () => {
  const address = {
    streetAddress: '1 Main',
    addressLocality: 'Lévis',
    postalCode: 12345,
    addressCountry: { name: 'Canada' },
  }
  const graph = [
    { '@type': 'WebPage', name: 'Home', mainEntity: { '@id': '#gig' } },
    gig({
      '@id': '#gig',
      '@type': ['Thing', 'https://schema.org/Festival'],
      name: [{ '@value': 'Rock &amp; <roll>' }],
      location: [{ '@id': '#hall' }, { '@type': 'VirtualLocation', url: 'https://example.org/live' }],
      eventStatus: { '@id': 'schema:EventPostponed' },
      keywords: 'Rock, #Live',
      url: 'javascript:alert(1)',
    }),
    { '@id': '#hall', '@type': 'MusicVenue', name: 'Hall', address, geo: { latitude: 46.8, longitude: '-71.2' } },
  ]
  expect(read({ '@graph': graph })).toEqual([
    {
      name: 'Rock & <roll>',
      start: { date: '2027-03-11' },
      mode: 'hybrid',
      status: 'postponed',
      joinLink: 'https://example.org/live',
      tags: ['rock', 'live'],
      place: {
        name: 'Hall',
        street: '1 Main',
        locality: 'Lévis',
        postalCode: '12345',
        country: 'Canada',
        point: { lat: 46.8, lon: -71.2 },
      },
    },
  ])
})

it('finds each dated event of a list once, and no venue or series', () => {
  const list = {
    itemListElement: [{ item: gig({ superEvent: { '@type': 'EventSeries', name: 'Tour' } }) }, gig({ name: 'Encore' })],
  }
  expect(read([list, gig()], { '@type': 'EventVenue', name: 'Hall' }).map(({ name }) => name)).toEqual([
    'Gig',
    'Encore',
  ])
})

it('reads a place given as text, and names a date that it cannot read', () => {
  const [event] = read(
    gig({ startDate: 'Next Friday', location: { address: '1 Main, Lévis', latitude: 0, longitude: 0 } }),
  )
  expect([event.place, event.start, event.unreadableStart]).toEqual([
    { street: '1 Main, Lévis' },
    undefined,
    'Next Friday',
  ])
})

it.each(['//<![CDATA[\n{"a":["b c"]}\n//]]>', '<!-- {"a":["b c"]}; -->', '{"a":["b\nc"]}'])(
  'parses the script %j',
  (script) => {
    expect(parseScript(script)).toEqual({ a: ['b c'] })
  },
)

it.each([
  ['2027-03-11T19:00:00-05:00', undefined, 'America/Toronto'],
  ['2027-3-11T19:00-5:00', undefined, 'America/Toronto'],
  ['2027-03-11T19:00+01:00', 'Europe/Paris', 'Europe/Paris'],
  ['2027-03-11T18:00:00.000Z', 'Europe/Paris', 'Europe/Paris'],
  ['2027-03-11T19:00+09:00[Asia/Tokyo]', undefined, 'Asia/Tokyo'],
  ['2027-03-11T19:00+01:00', undefined, undefined],
  ['2027-03-11T19:00-05:00', 'Europe/Paris', undefined],
  ['2027-03-11T19:00Z', undefined, undefined],
  ['2027-03-11 19:00:00', 'Europe/Paris', undefined],
])('%s at a place in %s settles the zone as %s', (text, place, zone) => {
  expect(settledZone({ start: readPageTime(text) }, { place, editor: 'America/Toronto' })).toBe(zone)
})

it.each([
  ['2027-03-11T23:30Z', '2027-03-12T01:00', '2027-03-12 00:30 2027-03-12 02:00 false'],
  ['2027-03-11 7:00 PM', '2027-03-11 7:00 PM', '2027-03-11 19:00   false'],
  ['2027-03-11', '2027-03-13', '2027-03-11 18:00 2027-03-13 20:00 true'],
  ['2027-02-30T19:00', '2027-03-13T19:00', '    false'],
])('%s to %s is "%s" in Paris', (start, end, expected) => {
  const when = pageWallTimes({ start: readPageTime(start), end: readPageTime(end) }, 'Europe/Paris')
  expect([when.startDate, when.startTime, when.endDate, when.endTime, when.allDay].join(' ')).toBe(expected)
})

it('takes any JSON in any property', () => {
  const property = fc.constantFrom(
    'startDate',
    'endDate',
    'location',
    'eventStatus',
    'keywords',
    'eventSchedule',
    'url',
  )
  fc.assert(
    fc.property(fc.dictionary(property, fc.jsonValue()), (fields) => read(gig(fields))[0].name === 'Gig'),
    { seed: 7 },
  )
})
