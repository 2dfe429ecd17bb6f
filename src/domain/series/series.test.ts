import fc from 'fast-check'
import { RRuleTemporal } from 'rrule-temporal'
import { expect, test } from 'vitest'
import { addDays } from '../../lib/time/days.ts'
import { instantAt } from '../../lib/time/wall-times.ts'
import { datesOf, dueOccurrences, timesOn } from './dates.ts'
import { FREQUENCIES, flawIn, readRule, usualRepeat, writeRule } from './repeat.ts'

const rule = (frequency, fields = {}) => ({ ...usualRepeat(frequency), ...fields })
const firstFour = (repeat, start) => datesOf(repeat, start, (_, i) => i < 4).join(' ')

test.each([
  [rule('daily', { interval: '10' }), '2027-02-20', '2027-02-20 2027-03-02 2027-03-12 2027-03-22'],
  [rule('weekly', { interval: '2', alsoOn: [2] }), '2027-01-07', '2027-01-07 2027-01-19 2027-01-21 2027-02-02'],
  [rule('monthly'), '2027-01-31', '2027-01-31 2027-03-31 2027-05-31 2027-07-31'],
  [rule('monthly', { monthly: 'weekday' }), '2027-01-12', '2027-01-12 2027-02-09 2027-03-09 2027-04-13'],
  [rule('monthly', { monthly: 'weekday' }), '2027-01-29', '2027-01-29 2027-02-26 2027-03-26 2027-04-30'],
  [rule('yearly'), '2028-02-29', '2028-02-29 2032-02-29 2036-02-29 2040-02-29'],
  [rule('weekly', { ends: 'on', until: '2027-01-14' }), '2027-01-07', '2027-01-07 2027-01-14'],
  [rule('yearly', { ends: 'after', count: '1' }), '2027-01-07', '2027-01-07'],
])('%j from %s gives %s', (repeat, start, dates) => {
  expect(firstFour(repeat, start)).toBe(dates)
})

const days = fc.nat(3000).map((n) => addDays('2026-01-01', n))
const repeats = fc.record({
  frequency: fc.constantFrom(...FREQUENCIES),
  interval: fc.integer({ min: 1, max: 12 }).map(String),
  alsoOn: fc.subarray([1, 2, 3, 4, 5, 6, 7]),
  monthly: fc.constantFrom('date', 'weekday', 'lastWeekday'),
  ends: fc.constantFrom('never', 'on', 'after'),
  until: fc.constant('2036-01-01'),
  count: fc.integer({ min: 1, max: 730 }).map(String),
})

test('a rule begins on its start, and reads back as the same dates', () => {
  fc.assert(
    fc.property(repeats, days, (repeat, start) => {
      expect(firstFour(repeat, start).slice(0, 10)).toBe(start)
      expect(firstFour(readRule(writeRule(repeat, start), start), start)).toBe(firstFour(repeat, start))
    }),
    { seed: 7, numRuns: 150 },
  )
})

test('19:00 stays 19:00 across clock changes in both hemispheres', () => {
  const zones = fc.constantFrom(
    'America/Toronto',
    'Europe/Paris',
    'Pacific/Auckland',
    'America/Santiago',
    'Australia/Lord_Howe',
  )
  fc.assert(
    fc.property(zones, days, fc.nat(60), (timezone, start, weeks) => {
      const day = addDays(start, weeks * 7)
      const at = (date, time) => new Date(instantAt(date, time, timezone)).toISOString()
      expect(timesOn({ startsAt: at(start, '19:00'), endsAt: at(start, '21:30'), timezone }, day)).toEqual({
        startsAt: at(day, '19:00'),
        endsAt: at(day, '21:30'),
        timezone,
      })
    }),
    { seed: 7, numRuns: 300 },
  )
})

test('a time that the clocks skip moves later, and keeps its length', () => {
  const event = {
    startsAt: '2027-03-07T07:30:00.000Z',
    endsAt: '2027-03-07T08:00:00.000Z',
    timezone: 'America/Toronto',
  }
  expect(timesOn(event, '2027-03-14')).toMatchObject({
    startsAt: '2027-03-14T07:30:00.000Z',
    endsAt: '2027-03-14T08:00:00.000Z',
  })
})

test.each([
  ['FREQ=WEEKLY', 1, '2027-01-04', [1, 26]],
  ['FREQ=DAILY', 1, '2027-01-04', [1, 59]],
  ['FREQ=YEARLY', 1, '2027-01-04', [1, 2]],
  ['FREQ=MONTHLY;COUNT=12', 1, '2027-01-04', [1, 11]],
  ['FREQ=WEEKLY', 27, '2027-01-18', [27, 28]],
  ['FREQ=DAILY', 60, '2028-01-04', [365, 424]],
  ['FREQ=WEEKLY;COUNT=3', 3, '2027-01-04', [undefined, undefined]],
])('%s, written up to %i, on %s is due %j', (text, next, today, range) => {
  const due = dueOccurrences({ rule: text, template: { startsAt: '2027-01-04T12:00:00Z' }, first: 0, next }, today)
  expect([due[0]?.index, due.at(-1)?.index]).toEqual(range)
})

test.each([
  [{ interval: '0' }, 'interval'],
  [{ interval: '1.5' }, 'interval'],
  [{ ends: 'after', count: '731' }, 'count'],
  [{ ends: 'on', until: '2026-12-31' }, 'until'],
  [{ ends: 'never', count: 'x' }, undefined],
])('%j is flawed in %s', (fields, field) => {
  expect(flawIn(rule('daily', fields), '2027-01-01')).toBe(field)
})

test('a rule’s days are those that a library for iCalendar finds in the written rule', () => {
  const same = fc.property(repeats, days, (drawn, start) => {
    const repeat = { ...drawn, ends: 'never' }
    const rruleString = `DTSTART:${start.replaceAll('-', '')}T000000Z\nRRULE:${writeRule(repeat, start)};COUNT=8`
    const theirs = new RRuleTemporal({ rruleString }).all().map((day) => day.toPlainDate().toString())
    expect(datesOf(repeat, start, (_, i) => i < 8)).toEqual(theirs.filter((day) => day < '2999'))
  })
  fc.assert(same, { numRuns: 300 })
})
