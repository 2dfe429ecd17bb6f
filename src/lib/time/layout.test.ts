import fc from 'fast-check'
import { expect, test } from 'vitest'
import { addDays, clockChangeOn, firstWeekdayOf, weekOf, weeksOfMonth } from './days.ts'
import { DAY } from './instants.ts'
import { barsOf, blocksOf, clash, listedSpan, namesAcross, spanOf, touches } from './layout.ts'
import { FIRST_DAY, plans, ZONES } from './testing/plans.ts'

const TORONTO = 'America/Toronto'
const at = (from, to, more) => ({ event: { startsAt: Date.parse(from), endsAt: to && Date.parse(to), ...more } })
const blocks = (items, day, zone = TORONTO) =>
  blocksOf(items, day, zone, 30).map(({ from, to, lane, lanes }) => [from / 60, to / 60, lane, lanes])

test('weeks start where the locale says', () => {
  expect(['en-US', 'fr-CA', 'en-GB', 'fr-FR'].map(firstWeekdayOf)).toEqual([7, 7, 1, 1])
  expect([weekOf('2027-03-14', 7)[0], weekOf('2027-03-14', 1)[0]]).toEqual(['2027-03-14', '2027-03-08'])
  expect([weeksOfMonth('2027-02-10', 1).length, weeksOfMonth('2027-01-10', 7).length]).toEqual([4, 6])
})

test.each([
  [TORONTO, '2027-03-14', 60],
  [TORONTO, '2027-03-13', 0],
  [TORONTO, '2027-11-07', -60],
  ['Australia/Lord_Howe', '2027-10-03', 30],
  ['America/Santiago', '2027-09-05', 60],
  ['Asia/Kathmandu', '2027-03-14', 0],
])('in %s on %s the clocks move by %i minutes', (zone, day, minutes) => {
  expect(clockChangeOn(day, zone)).toBe(minutes)
})

test('an overnight event is split at midnight and follows the wall clock when it jumps', () => {
  const party = [at('2027-03-13T22:00-05:00', '2027-03-14T04:00-04:00')]
  expect([blocks(party, '2027-03-13'), blocks(party, '2027-03-14')]).toEqual([[[22, 24, 0, 1]], [[0, 4, 0, 1]]])
})

test('an event that ends at midnight stays off the next day, and one that ends before it starts on the wall is still drawn', () => {
  expect(spanOf(at('2027-03-10T22:00-05:00', '2027-03-11T00:00-05:00').event, TORONTO).last).toBe('2027-03-10')
  expect(blocks([at('2027-11-07T01:30-04:00', '2027-11-07T01:15-05:00')], '2027-11-07')).toEqual([[1.5, 2, 0, 1]])
})

test('overlapping events share the width, and later ones take it back', () => {
  const day = (from, to) => at(`2027-06-01T${from}Z`, `2027-06-01T${to}Z`)
  expect(
    blocks(
      [day('09:00', '12:00'), day('09:30', '10:00'), day('10:00', '11:00'), day('12:00', '13:00')],
      '2027-06-01',
      'UTC',
    ),
  ).toEqual([
    [9, 12, 0, 2],
    [9.5, 10, 1, 2],
    [10, 11, 1, 2],
    [12, 13, 0, 1],
  ])
})

test('an all-day event keeps its dates in any zone, and is cut at the week’s edge', () => {
  const fair = at('2027-03-12T00:00+09:00', '2027-03-16T00:00+09:00', { allDay: true, timezone: 'Asia/Tokyo' })
  expect(barsOf([fair], weekOf('2027-03-12', 1), 'Pacific/Honolulu')).toMatchObject([{ from: 4, to: 7 }])
})

test('back-to-back events and festivals do not clash', () => {
  const evening = at('2027-06-01T18:00Z', '2027-06-01T20:00Z').event
  const others = [at('2027-06-01T19:59Z'), at('2027-06-01T20:00Z'), at('2027-05-30T00:00Z', '2027-06-05T00:00Z')]
  expect(others.map(({ event }) => clash(evening, event))).toEqual([true, false, false])
})

test.each([
  ['22:00', '04:00', '2027-06-01'],
  ['12:00', '06:00', '2027-06-01'],
  ['00:30', '00:00', '2027-06-01'],
  ['22:00', '06:01', '2027-06-02'],
  ['18:00', '17:00', '2027-06-02'],
  ['05:00', '04:00', '2027-06-02'],
])('an event from %s on 1 June to %s on the 2nd is listed until %s', (from, to, last) => {
  expect(listedSpan(at(`2027-06-01T${from}Z`, `2027-06-02T${to}Z`).event, 'UTC')).toEqual({ first: '2027-06-01', last })
})

test('a day has room for the names of its bars as well as its blocks', () => {
  const items = [
    at('2027-06-01', '2027-06-02', { allDay: true }),
    at('2027-06-02', '2027-06-04', { allDay: true }),
    at('2027-06-05T10:00Z', '2027-06-05T12:00Z'),
    at('2027-06-05T11:00Z', '2027-06-05T13:00Z'),
  ]
  expect(namesAcross(items, weekOf('2027-06-01', 1), 'UTC', 60)).toEqual([0, 1, 0.5, 0.5, 0, 2, 0])
})

test('in any zone, the week and the month draw each event on its own days, and never one over another', () => {
  const property = fc.property(plans, fc.constantFrom(...ZONES), fc.nat(9), (items, zone, offset) => {
    const week = weekOf(addDays(FIRST_DAY, offset), 1)
    const bars = barsOf(items, week, zone)
    for (const [i, day] of week.entries()) {
      const barred = bars.filter(({ from, to }) => from <= i && i < to)
      const blocked = blocksOf(items, day, zone, 30)
      for (const item of items) {
        const { first, last, start, end } = item.meaning(zone)
        const isOn = first <= day && day <= last
        const isBar = !!item.event.allDay || end - start >= DAY
        const hasBar = barred.some((bar) => bar.item === item)
        expect(blocked.some((block) => block.item === item)).toBe(isOn && !isBar)
        // The month's list for a day agrees with its grid. The morning after a short event may be left off both.
        expect(touches(listedSpan(item.event, zone), day)).toBe(hasBar)
        const mayBeNight = !isBar && day !== first && end - start < DAY * 0.75
        expect(mayBeNight ? [isOn, false] : [isOn]).toContain(hasBar)
      }
      expect(new Set(barred.map(({ lane }) => lane)).size).toBe(barred.length)
      const overlapping = (a, b) => a !== b && a.lane === b.lane && a.from < b.to && b.from < a.to
      expect(blocked.filter((a) => blocked.some((b) => overlapping(a, b)))).toEqual([])
    }
  })
  fc.assert(property)
})
