import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { inCalendarOrder, isUnderWay } from '../../lib/time/schedule.ts'
import { dateAt, moments, plans, ZONES } from '../../lib/time/testing/plans.ts'
import { agendaDays, agendaParts } from './agenda.ts'

afterEach(() => vi.unstubAllEnvs())

function agendaIn(zone, items, now) {
  vi.stubEnv('TZ', zone)
  const { coming, past } = agendaParts(inCalendarOrder(items), now)
  return { coming: agendaDays(coming, zone, now), past: agendaDays(past, zone, now) }
}

const namesOf = (days) => days.map(([day, rows]) => [day, ...rows.map(({ name }) => name)].join(' '))

test('from Los Angeles, 10 January in Tokyo comes after dinner on the 9th and before breakfast on the 10th', () => {
  const items = [
    { name: 'fair', event: { startsAt: Date.parse('2027-01-10T00:00+09:00'), timezone: 'Asia/Tokyo', allDay: true } },
    { name: 'breakfast', event: { startsAt: Date.parse('2027-01-10T08:00-08:00') } },
    { name: 'dinner', event: { startsAt: Date.parse('2027-01-09T19:00-08:00') } },
  ]
  const { coming } = agendaIn('America/Los_Angeles', items, Date.parse('2027-01-01'))
  expect(namesOf(coming)).toEqual(['2027-01-09 dinner', '2027-01-10 fair breakfast'])
})

test('a day that has begun in its own zone is under today, and not under tomorrow', () => {
  const items = [
    { name: 'market', event: { startsAt: Date.parse('2027-01-10'), timezone: 'UTC', allDay: true } },
    { name: 'fair', event: { startsAt: Date.parse('2027-01-10T00:00+09:00'), timezone: 'Asia/Tokyo', allDay: true } },
  ]
  const { coming } = agendaIn('America/Los_Angeles', items, Date.parse('2027-01-09T12:00-08:00'))
  expect(namesOf(coming)).toEqual(['2027-01-09 fair', '2027-01-10 market'])
})

test.each([
  ['America/Los_Angeles', '2027-01-09T23:59-08:00', 'coming', false],
  ['America/Los_Angeles', '2027-01-10T00:00-08:00', 'coming', true],
  ['America/Los_Angeles', '2027-01-10T23:59-08:00', 'coming', true],
  ['America/Los_Angeles', '2027-01-11T00:00-08:00', 'past', false],
  ['Asia/Tokyo', '2027-01-10T00:00+09:00', 'coming', true],
  ['Asia/Tokyo', '2027-01-11T00:00+09:00', 'past', false],
])('in %s at %s, an imported 10 January is %s, and under way: %s', (zone, time, part, underWay) => {
  const event = { startsAt: Date.parse('2027-01-10'), endsAt: Date.parse('2027-01-11'), timezone: 'UTC', allDay: true }
  const now = Date.parse(time)
  expect(namesOf(agendaIn(zone, [{ name: 'fair', event }], now)[part])).toEqual(['2027-01-10 fair'])
  expect(isUnderWay(event, now)).toBe(underWay)
})

test('in any zone, each event is under its own day, and the days and their rows are in order', () => {
  const property = fc.property(plans, fc.constantFrom(...ZONES), moments, (items, zone, now) => {
    const { coming, past } = agendaIn(zone, items, now)
    const today = dateAt(now, zone)
    for (const [days, isPast] of [
      [coming, false],
      [past, true],
    ]) {
      const rows = days.flatMap(([day, listed]) => listed.map((item) => ({ day, ...item, ...item.meaning(zone) })))
      expect(rows).toHaveLength(items.filter(({ meaning }) => meaning(zone).end <= now === isPast).length)
      for (const { day, event, first, start, end } of rows) {
        expect([end <= now, isUnderWay(event, now)]).toEqual([isPast, start <= now && now < end])
        expect(day).toBe(!isPast && (first < today || start <= now) ? today : first)
      }
      const order = rows.map(({ day, first, event, start }) => `${day} ${first} ${event.allDay ? 0 : start}`)
      expect(isPast ? order.toReversed() : order).toEqual(order.toSorted())
    }
  })
  fc.assert(property, { numRuns: 300 })
})
