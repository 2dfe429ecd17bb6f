import { Temporal } from 'temporal-polyfill'
import { expect, test } from 'vitest'
import { readWhen } from './when.ts'

// A Saturday, the day before the clocks go forward.
const now = Temporal.ZonedDateTime.from('2027-03-13T15:40[America/Toronto]')
const wall = (time) => time?.toString({ timeZoneName: 'never', smallestUnit: 'minute' })

test.each([
  ['now 4h', '2027-03-13T15:00-05:00', '2027-03-13T19:00-05:00', false],
  ['sun 10:00 90m', '2027-03-14T10:00-04:00', '2027-03-14T11:30-04:00', false],
  ['sat 10:00', '2027-03-20T10:00-04:00', undefined, false],
  ['fri-1 19:00 2h', '2027-03-12T19:00-05:00', '2027-03-12T21:00-05:00', false],
  ['today-1 3d', '2027-03-12T00:00-05:00', '2027-03-15T00:00-04:00', true],
])('reads "%s"', (text, start, end, allDay) => {
  const times = readWhen(text, now)
  expect([wall(times.start), wall(times.end), times.allDay]).toEqual([start, end, allDay])
})

test('names a time that it cannot read', () => {
  expect(() => readWhen('soon', now)).toThrow('"soon"')
})
