import { expect, test } from 'vitest'
import { timetableOf } from './timetable.ts'

const talk = (from, to) => ({
  event: { startsAt: Date.parse(`2027-06-01T${from}+09:00`), endsAt: Date.parse(`2027-06-01T${to}+09:00`) },
})

test('five-minute talks each have a row and their room’s whole width, beside a long talk that spans them', () => {
  const lightning = [talk('09:50', '09:55'), talk('09:55', '10:00'), talk('10:00', '10:05')]
  const { columns, hours, lines } = timetableOf([lightning, [talk('09:30', '10:30')]], '2027-06-01', 'Asia/Tokyo')
  expect([hours, lines]).toEqual([
    [540, 600],
    [540, 570, 590, 595, 600, 605, 630],
  ])
  expect(columns.map((blocks) => blocks.map(({ from, to, lanes }) => [from, to, lanes]))).toEqual([
    [
      [590, 595, 1],
      [595, 600, 1],
      [600, 605, 1],
    ],
    [[570, 630, 1]],
  ])
})

test('a day with no talks has no rows', () => {
  expect(timetableOf([], '2027-06-01', 'UTC')).toEqual({ columns: [], hours: [], lines: [] })
})
