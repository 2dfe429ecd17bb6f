import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { agendaDays, agendaParts } from '../../domain/event/agenda.ts'
import { DAY, HOUR } from '../../lib/time/instants.ts'
import { inCalendarOrder, isUnderWay } from '../../lib/time/schedule.ts'
import { dateAt, moments, plans, ZONES } from '../../lib/time/testing/plans.ts'
import { steadyPeriods } from './periods.ts'

afterEach(() => vi.unstubAllEnvs())

const at = (day, hour) => new Date(2027, 2, day, hour).getTime()

test('a period ends at each local midnight, and as each event starts and ends', () => {
  const events = [{ startsAt: at(11, 8), endsAt: at(11, 13) }, { startsAt: at(12, 18) }, {}]
  const periods = steadyPeriods(events, at(11, 9))
  expect(periods.slice(0, 5).map(({ until }) => until)).toEqual([
    at(11, 13),
    at(12, 0),
    at(12, 18),
    at(12, 21),
    at(13, 0),
  ])
  expect(periods.map(({ from }) => from)).toEqual([at(11, 9), ...periods.slice(0, -1).map(({ until }) => until)])
  expect(periods.at(-1).until).toBe(at(19, 0))
})

test('a crowded calendar is drawn less far ahead, and leaves out no change', () => {
  const now = at(1, 0)
  const hourly = Array.from({ length: 100 }, (_, i) => ({ startsAt: now + i * HOUR, endsAt: now + (i + 1) * HOUR }))
  const periods = steadyPeriods(hourly, now)
  expect(new Set(periods.map(({ from, until }) => until - from))).toEqual(new Set([HOUR]))
  expect(periods.at(-1).until).toBe(now + DAY)
})

test('in any zone, the agenda at the end of a period is as it was drawn at the start', () => {
  const property = fc.property(plans, fc.constantFrom(...ZONES), moments, (items, zone, launch) => {
    vi.stubEnv('TZ', zone)
    const events = items.map(({ event }) => event)
    const frameAt = (now) => [
      dateAt(now, zone),
      Object.values(agendaParts(inCalendarOrder(items), now)).map((part) => agendaDays(part, zone, now)),
      events.map((event) => isUnderWay(event, now)),
    ]
    for (const { from, until } of steadyPeriods(events, launch)) expect(frameAt(until - 1)).toEqual(frameAt(from))
  })
  fc.assert(property)
})
