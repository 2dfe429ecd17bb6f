import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DAY, HOUR, MINUTE } from '../../lib/time/instants.ts'
import { endOf } from '../../lib/time/schedule.ts'
import { readDateWords } from './date-words.ts'
import { periodFilter, rangeAround } from './period.ts'

const ZONE = 'America/Toronto'
const at = (time) => Date.parse(`2027-03-${time}-05:00`)
const THURSDAY = at('04T22:00')

function read(text, now = THURSDAY) {
  const { period, rest } = readDateWords(text, now, ZONE) ?? {}
  return (
    period &&
    [period.first.slice(-2), period.last.slice(-2), period.evening && 'evening', rest].filter(Boolean).join(' ')
  )
}

test.each([
  ['Saturday', '06 06'],
  ['jazz on saturday night', '06 06 evening jazz'],
  ['ce samedi soir, jazz', '06 06 evening jazz'],
  ['thursday', '04 04'],
  ['next thursday', '11 11'],
  ['jeudi prochain', '11 11'],
  ['wednesday', '10 10'],
  ['tonight', '04 04 evening'],
  ['impro ce soir Québec', '04 04 evening impro Québec'],
  ['Aujourd’hui', '04 04'],
  ['tomorrow', '05 05'],
  ['demain soir', '05 05 evening'],
  ['après-demain', '06 06'],
  ['this weekend', '06 07'],
  ['vélo en fin de semaine', '06 07 vélo'],
  ['ce week-end', '06 07'],
  ['saturn night', undefined],
  ['saturdays', undefined],
  ['', undefined],
])('late on Thursday the 4th, "%s" is %s', (text, wanted) => {
  expect(read(text)).toBe(wanted)
})

test('the small hours are still tonight, and next weekend is not the one that has begun', () => {
  expect(read('tonight', at('05T01:00'))).toBe('04 04 evening')
  expect(read('next weekend', at('06T12:00'))).toBe('13 14')
})

test.each([
  ['a matinée with no stated end', '04T15:30', undefined, false],
  ['a market that closes at six', '04T10:00', '04T18:00', false],
  ['a fair that goes on until late', '04T14:00', '04T23:00', true],
  ['drinks at five', '04T17:00', '04T19:00', true],
  ['a set after midnight', '05T01:00', undefined, true],
  ['last night’s', '04T01:00', undefined, false],
  ['an exhibition', '01T10:00', '09T18:00', false],
])('whether %s is in the evening', (_, start, end, wanted) => {
  const isTonight = periodFilter({ first: '2027-03-04', last: '2027-03-04', evening: true }, ZONE)
  expect(isTonight({ startsAt: at(start), endsAt: end && at(end) })).toBe(wanted)
})

test('the range that the index is asked for holds the whole period, also as the clocks change', () => {
  const zones = fc.constantFrom(ZONE, 'Pacific/Kiritimati', 'Pacific/Pago_Pago', 'Asia/Kathmandu', 'Europe/Paris')
  const days = fc.constantFrom('2027-03-13', '2027-03-14', '2027-03-28', '2027-10-31', '2027-11-06', '2027-11-07')
  fc.assert(
    fc.property(zones, days, fc.boolean(), (zone, day, evening) => {
      const period = { first: day, last: day, evening }
      const { start, end } = rangeAround(period, zone)
      const inside = Array.from({ length: 4 * 96 }, (_, i) => Date.parse(day) - DAY + i * 15 * MINUTE)
        .map((startsAt) => ({ startsAt, endsAt: startsAt + 5 * MINUTE }))
        .filter(periodFilter(period, zone))
      expect([inside[0].startsAt - start, end - endOf(inside.at(-1))]).toSatisfy((margins) =>
        margins.every((margin) => margin >= 0 && margin < 3 * HOUR),
      )
    }),
    { seed: 4, numRuns: 100 },
  )
})
