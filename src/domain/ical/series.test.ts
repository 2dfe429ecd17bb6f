import { describe, expect, test } from 'vitest'
import { event, read, startsOf } from './testing/calendars.ts'

const paris = (name, time) => `${name};TZID=Europe/Paris:${time}`
const MONDAY = paris('DTSTART', '20270322T190000')
const weekly = (...lines) => event('UID:a', 'SUMMARY:Choir', MONDAY, 'RRULE:FREQ=WEEKLY;COUNT=3', ...lines)
const SECOND = paris('RECURRENCE-ID', '20270329T190000')

describe('rules', () => {
  test.each([
    [['RRULE:freq=weekly;byday=MO, WE;count=2;'], ['03-22T18:00', '03-24T18:00']],
    [['RRULE:FREQ=WEEKLY;BYDAY=TU;COUNT=2'], ['03-22T18:00', '03-23T18:00']],
    [['RRULE:FREQ=MONTHLY;BYMONTHDAY=-1;COUNT=3'], ['03-22T18:00', '03-31T17:00', '04-30T17:00']],
    [['RRULE:FREQ=DAILY;COUNT=9;UNTIL=20270323'], ['03-22T18:00', '03-23T18:00']],
    [['RRULE:FREQ=MINUTELY;INTERVAL=30;COUNT=2'], ['03-22T18:00', '03-22T18:30']],
    [['RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,SU;WKST=SU;COUNT=3'], ['03-22T18:00', '04-04T17:00', '04-05T17:00']],
    [['RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30'], ['03-22T18:00']],
    [
      ['RRULE:FREQ=DAILY;COUNT=3', 'EXDATE;VALUE=DATE:20270323'],
      ['03-22T18:00', '03-24T18:00'],
    ],
    [
      ['RRULE:FREQ=DAILY;COUNT=3', 'EXDATE:20270323T190000,'],
      ['03-22T18:00', '03-24T18:00'],
    ],
    [
      ['RRULE:FREQ=DAILY;COUNT=3', 'EXRULE:FREQ=WEEKLY;BYDAY=TU'],
      ['03-22T18:00', '03-24T18:00'],
    ],
    [['RDATE;VALUE=DATE:20270401'], ['03-22T18:00', '04-01T17:00']],
    [['RDATE;VALUE=PERIOD:20271031T013000Z/PT1H'], ['03-22T18:00', '10-31T01:30']],
  ])('%j', (lines, starts) => {
    expect(startsOf(read(event(MONDAY, ...lines)))).toEqual(starts.map((start) => `2027-${start}`))
  })

  test('an endless series from long ago fills just the period', () => {
    expect(read(event(paris('DTSTART', '19000101T120000'), 'RRULE:FREQ=DAILY')).occurrences).toHaveLength(731)
  })

  test('a start before the period counts, even if the rule would not give it', () => {
    expect(startsOf(read(event('DTSTART:20261220T100000Z', 'RRULE:FREQ=WEEKLY;BYDAY=TU;COUNT=4')))).toEqual([
      '2027-01-05T10:00',
    ])
  })
})

describe('overrides', () => {
  test.each([
    SECOND,
    'RECURRENCE-ID:20270329T170000Z',
    'RECURRENCE-ID:20270329T190000',
    'RECURRENCE-ID;VALUE=DATE:20270329',
  ])('%s moves the occurrence and keeps its identity', (id) => {
    const reading = read(weekly(), event('UID:a', id, 'DTSTART:20270330T100000Z'))
    expect(startsOf(reading)).toEqual(['2027-03-22T18:00', '2027-03-30T10:00', '2027-04-05T17:00'])
    expect(reading.occurrences[1].recurrenceId).toBe('2027-03-29T17:00:00.000Z')
  })

  test('Outlook names an all-day occurrence by its midnight', () => {
    const series = event('UID:a', 'DTSTART;VALUE=DATE:20270322', 'RRULE:FREQ=WEEKLY;COUNT=2')
    const moved = event('UID:a', paris('RECURRENCE-ID', '20270329T000000'), 'DTSTART;VALUE=DATE:20270330')
    expect(read(series, moved).occurrences.map(({ recurrenceId }) => recurrenceId)).toEqual([
      '2027-03-22',
      '2027-03-29',
    ])
  })

  test('this and following moves the rest by the wall clock', () => {
    const onward = event(
      'UID:a',
      paris('RECURRENCE-ID;RANGE=THISANDFUTURE', '20270329T190000'),
      paris('DTSTART', '20270327T200000'),
      'SUMMARY:Band',
    )
    const reading = read(weekly(), onward)
    expect(startsOf(reading)).toEqual(['2027-03-22T18:00', '2027-03-27T19:00', '2027-04-03T18:00'])
    expect(reading.occurrences.map(({ name }) => name)).toEqual(['Choir', 'Band', 'Band'])
  })

  test('a bare cancellation keeps the name, time and privacy of its series', () => {
    const { occurrences } = read(weekly('CLASS:PRIVATE', 'DURATION:PT1H'), event('UID:a', SECOND, 'STATUS:CANCELLED'))
    expect(occurrences[1]).toMatchObject({
      name: 'Choir',
      endsAt: Date.UTC(2027, 2, 29, 18),
      cancelled: true,
      private: true,
    })
  })

  test.each([
    ['broken', [], 'DTSTART:soon'],
    ['excluded', [paris('EXDATE', '20270329T190000')], 'DTSTART:20270330T100000Z'],
  ])('one that is %s leaves a gap', (_, lines, start) => {
    expect(startsOf(read(weekly(...lines), event('UID:a', SECOND, start)))).toEqual([
      '2027-03-22T18:00',
      '2027-04-05T17:00',
    ])
  })
})

describe('revisions', () => {
  test('the newest override wins, however it names its occurrence', () => {
    const newer = event('UID:a', 'RECURRENCE-ID:20270329T170000Z', 'SEQUENCE:2', 'DTSTART:20270331T100000Z')
    const older = event('UID:a', SECOND, 'SEQUENCE:1', 'DTSTART:20270330T100000Z')
    expect(startsOf(read(newer, older))).toEqual(['2027-03-31T10:00'])
  })

  test('a broken revision does not bring back the one before', () => {
    expect(read(weekly(), event('UID:a', 'SEQUENCE:1', 'DTSTART:TBA'))).toMatchObject({
      occurrences: [],
      skipped: [{ reason: 'start-unreadable' }],
    })
  })

  test('an exact copy is dropped quietly, but another event with the same UID happens too', () => {
    expect(read(weekly(), weekly())).toMatchObject({ occurrences: [{}, {}, {}], skipped: [] })
    expect(read(weekly(), event('UID:a', 'DTSTART:20270601'))).toMatchObject({
      occurrences: [{}, {}, {}, {}],
      skipped: [],
    })
  })
})
