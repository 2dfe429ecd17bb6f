import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { editedInAtmo } from '../../../tools/sandbox/demo/event-shapes.ts'
import { moveStart, suggestedWallTimes } from '../../lib/time/wall-times.ts'
import { readEvent } from '../event/event.ts'
import { onDay } from '../series/dates.ts'
import { otherAppEvents, sampleRecord } from '../testing/other-apps.ts'
import { inCurrentShape } from './current-shape.ts'
import { blankDraft, draftOf, placeDraft } from './draft.ts'
import { detectFacets } from './facets.ts'
import { differingFields } from './merge.ts'
import { withStatus } from './status-label.ts'
import { assertWritable } from './validate.ts'
import { blankEvent, writeEvent } from './write-event.ts'

const EVENT = 'community.lexicon.calendar.event'
const labels = { cancelled: 'Cancelled: ', postponed: 'Postponed: ' }
const evening = { ...suggestedWallTimes(Date.parse('2027-03-11T15:00Z'), 'America/Toronto') }

function create(fields) {
  const before = blankDraft('America/Toronto')
  const after = { ...before, name: 'Repair night', when: evening, ...fields }
  return writeEvent(blankEvent(0, 'https://example.org'), { before, after }, { labels, facets: [] })
}

function edit(record, change, viewerZone = 'Asia/Kolkata') {
  const before = draftOf(record, readEvent(record), viewerZone)
  return writeEvent(record, { before, after: { ...before, ...change(before) } }, { labels, facets: [] })
}

test('a new event is written so that other apps display it', () => {
  const content = sampleRecord('atmo-full').media[0].content
  const { record, problems } = create({
    mode: 'hybrid',
    place: { ...placeDraft(), name: 'Atelier', locality: 'Québec', country: 'CA', point: { lat: 46.81, lon: -71.22 } },
    joinLink: 'meet.example.org/x',
    links: [
      { uri: 'https://example.org/', name: 'Site' },
      { uri: '', name: '' },
    ],
    tags: '#Bikes, repair,, bikes',
    cover: { content, alt: 'A wheel', aspectRatio: { width: 4, height: 3 } },
  })
  const join = { $type: `${EVENT}#uri`, uri: 'https://meet.example.org/x', name: 'Online Meeting Link' }
  expect(problems).toEqual([])
  expect(record).toStrictEqual({
    $type: EVENT,
    name: 'Repair night',
    description: '',
    createdAt: '1970-01-01T00:00:00.000Z',
    createdWith: 'https://example.org',
    startsAt: '2027-03-11T23:00:00.000Z',
    endsAt: '2027-03-12T01:00:00.000Z',
    timezone: 'America/Toronto',
    mode: `${EVENT}#hybrid`,
    status: `${EVENT}#scheduled`,
    locations: [
      { $type: 'community.lexicon.location.address', name: 'Atelier', locality: 'Québec', country: 'CA' },
      { $type: 'community.lexicon.location.geo', name: 'Atelier', latitude: '46.81', longitude: '-71.22' },
      join,
    ],
    uris: [{ $type: `${EVENT}#uri`, uri: 'https://example.org/', name: 'Site' }, join],
    media: [
      { $type: `${EVENT}#media`, role: 'thumbnail', content, alt: 'A wheel', aspect_ratio: { width: 4, height: 3 } },
    ],
    additionalData: { tags: ['bikes', 'repair'] },
    preferences: { showInDiscovery: true },
    rsvpExpected: true,
  })
  expect(() => assertWritable(record)).not.toThrow()
})

test.each(otherAppEvents)('renaming $id changes nothing else, and can be written', ({ record }) => {
  const renamed = edit(record, () => ({ name: 'Renamed' }))
  const read = (value) => {
    const { place, ...event } = readEvent(value)
    return { ...event, place: placeDraft(place) }
  }
  expect(renamed.problems).toEqual([])
  expect(read(renamed.record)).toEqual({ ...read(record), name: 'Renamed' })
  for (const key of ['startsAt', 'timezone', 'theme', 'facets', 'additionalData', 'openMeetMeta', 'createdWith']) {
    expect(renamed.record[key]).toEqual(record[key])
  }
  expect(() => assertWritable(renamed.record, inCurrentShape(record))).not.toThrow()
})

describe('times', () => {
  test('the second 01:30 of the night that clocks go back stays where it is when the end is edited', () => {
    const record = { ...create().record, startsAt: '2027-11-07T01:30:15-05:00', endsAt: '2027-11-07T08:00:00.000Z' }
    const edited = edit(record, ({ when }) => ({ when: { ...when, endTime: '04:00' } })).record
    expect([edited.startsAt, edited.endsAt]).toEqual(['2027-11-07T01:30:15-05:00', '2027-11-07T09:00:00.000Z'])
  })

  test('no start shifts when its end is cleared, in any zone, seen from any other', () => {
    const zone = fc.constantFrom(...Intl.supportedValuesOf('timeZone'))
    const instant = fc.integer({ min: Date.UTC(2020, 0), max: Date.UTC(2035, 0) })
    fc.assert(
      fc.property(instant, fc.option(zone), zone, (start, timezone, viewerZone) => {
        const startsAt = new Date(start).toISOString()
        const record = { name: 'x', startsAt, endsAt: new Date(start + 7.2e6).toISOString(), timezone }
        const edited = edit(record, ({ when }) => ({ when: { ...when, endDate: '', endTime: '' } }), viewerZone).record
        expect([edited.startsAt, edited.endsAt]).toEqual([startsAt, undefined])
      }),
      { seed: 1, numRuns: 300 },
    )
  })

  test('all-day events run from midnight to midnight in their zone, across a clock change, and read back', () => {
    const when = { ...evening, startDate: '2027-03-13', endDate: '2027-03-14', allDay: true }
    const { record } = create({ when })
    expect(record).toMatchObject({
      startsAt: '2027-03-13T05:00:00.000Z',
      endsAt: '2027-03-15T04:00:00.000Z',
      allDay: true,
    })
    expect(draftOf(record, readEvent(record), 'Asia/Tokyo').when).toEqual(when)
  })

  test('moving the start keeps the length', () => {
    expect(moveStart(evening, { startTime: '23:30' })).toMatchObject({ endDate: '2027-03-12', endTime: '01:30' })
  })
})

test.each([
  [{ name: '  ' }, 'name', 'required'],
  [{ name: 'x'.repeat(301) }, 'name', 'tooLong'],
  [{ when: { ...evening, startDate: '2027-03-14', startTime: '02:30', endDate: '2027-03-14' } }, 'start', 'skipped'],
  [{ when: { ...evening, startTime: '' } }, 'start', 'incomplete'],
  [{ when: { ...evening, startDate: '' } }, 'start', 'required'],
  [{ when: { ...evening, endTime: '18:00' } }, 'end', 'beforeStart'],
  [{ when: { ...evening, timezone: 'Mars/Olympus' } }, 'timezone', 'unknownZone'],
  [{ place: { ...placeDraft(), street: '1 Main St' } }, 'country', 'required'],
  [{ mode: 'virtual', joinLink: 'javascript:alert(1)' }, 'joinLink', 'notALink'],
  [{ links: [{ uri: 'not a link', name: '' }] }, 'links', 'notALink'],
])('%j is refused on its field', (fields, field, reason) => {
  expect(create(fields).problems).toEqual([{ field, reason }])
})

test('cleared fields are cleared', () => {
  const record = { ...sampleRecord('openmeet-current'), facets: [{}], additionalData: { tags: ['a'], room: 'B' } }
  const cleared = edit(record, () => ({
    description: '',
    place: placeDraft(),
    joinLink: '',
    links: [],
    tags: '',
    cover: undefined,
  })).record
  expect(Object.keys(cleared).toSorted()).toEqual([
    '$type',
    'additionalData',
    'createdAt',
    'description',
    'endsAt',
    'mode',
    'name',
    'openMeetMeta',
    'startsAt',
    'status',
  ])
  expect(cleared).toMatchObject({ description: '', additionalData: { room: 'B' } })
})

test('a new address drops the old cell; a new name for the venue keeps it', () => {
  const types = (change) =>
    edit(sampleRecord('tributary-h3'), ({ place }) => ({ place: { ...place, ...change } })).record.locations.map(
      ({ $type }) => $type.split('.').at(-1),
    )
  expect(types({ street: '9 Other St' })).toEqual(['address'])
  expect(types({ name: 'Cedar Hall' })).toEqual(['address', 'hthree'])
})

test('a cancellation shows in the name for other apps, once, and not in Muster', () => {
  const cancelled = withStatus(withStatus(create().record, 'postponed', labels), 'cancelled', labels)
  expect(cancelled.name).toBe('Cancelled: Repair night')
  expect(readEvent(cancelled)).toMatchObject({ name: 'Repair night', status: 'cancelled' })
  expect(withStatus(cancelled, 'scheduled', labels)).toEqual(create().record)
})

describe('after an edit in atmo.rsvp', () => {
  const allDay = (timezone, startDate) =>
    create({ when: { ...evening, timezone, startDate, endDate: startDate, allDay: true } }).record

  test.each(['cancelled', 'postponed'] as const)('an event stays %s while its name says so', (status) => {
    const ours = withStatus(create().record, status, labels)
    const theirs = editedInAtmo(ours, { description: 'Sorry' })
    expect(readEvent(theirs)).toMatchObject({ name: 'Repair night', status })
    expect(edit(theirs, () => ({ tags: 'bikes' })).record).toMatchObject({ name: ours.name, status: ours.status })
    expect(differingFields(ours, theirs)).toEqual(['description', '.createdWith'])

    const backOn = { name: 'Repair night', status: 'scheduled' }
    expect(readEvent(editedInAtmo(ours, { name: 'Repair night' }))).toMatchObject(backOn)
    expect(readEvent(withStatus(theirs, 'scheduled', labels))).toMatchObject(backOn)
    expect(readEvent({ name: 'Repair night', statusLabel: '' })).toMatchObject(backOn)
  })

  test('an event lasts all day while its times are midnights, or the start of a day that has none', () => {
    for (const ours of [allDay('America/Toronto', '2027-03-11'), allDay('America/Santiago', '2027-09-05')]) {
      expect(readEvent(editedInAtmo(ours)).allDay).toBe(true)
    }
    for (const hours of [{ startsAt: '2027-03-11T14:00:00.000Z' }, { endsAt: '2027-03-11T22:00:00.000Z' }]) {
      const theirs = editedInAtmo(allDay('America/Toronto', '2027-03-11'), hours)
      expect(readEvent(theirs).allDay).toBeUndefined()
      const { record } = edit(theirs, () => ({ tags: 'bikes' }))
      expect([record, record.allDay]).toEqual([expect.objectContaining(hours), undefined])
      expect(onDay(onDay(theirs, '2027-03-18'), '2027-03-11')).toMatchObject(hours)
    }
  })
})

test('validation refuses our own mistakes and floats, but not what another app left', () => {
  const { record } = create()
  const foreign = {
    ...record,
    locations: [{ $type: 'community.lexicon.location.address', country: 'Duchy of Nowhere' }],
  }
  expect(() => assertWritable(foreign)).toThrow(/country/)
  expect(() => assertWritable({ ...foreign, name: 'Renamed' }, foreign)).not.toThrow()
  expect(() => assertWritable({ ...record, rating: 4.5 })).toThrow(/4\.5/)
  expect(() => assertWritable({ ...record, description: 'é'.repeat(500_000) })).toThrow(/limit/)
})

test('facets are rebuilt for new text, keeping known mentions offline and leaving Markdown links alone', async () => {
  const text = 'É @marn.example.com @new.example.com [a](https://example.org/a) https://example.org/b'
  expect(await detectFacets(text, sampleRecord('atmo-full'), async () => undefined)).toMatchObject([
    { index: { byteStart: 3, byteEnd: 20 }, features: [{ did: 'did:plc:erlikmpt7zr2vwwqkj4rx43f' }] },
    { index: { byteStart: 65, byteEnd: 86 }, features: [{ uri: 'https://example.org/b' }] },
  ])
})
