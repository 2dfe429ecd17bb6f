import { expect, test } from 'vitest'
import { withStatus } from '../editing/status-label.ts'
import { readEvent } from '../event/event.ts'
import { catchUpOf, caughtUp } from './left-behind.ts'
import { writeTalk } from './talk.ts'

const zone = 'Europe/Paris'
const labels = { cancelled: 'Cancelled: ', postponed: 'Postponed: ' }
const inMarch = (day, time = '10:00') => Date.parse(`2027-03-${day}T${time}+01:00`)
const talkOn = (day) => ({
  base: writeTalk({}, { name: 'Knots', startsAt: inMarch(day), endsAt: inMarch(day, '10:45') }),
})
const conference = (first, last, status = 'scheduled') => ({
  status,
  startsAt: inMarch(first),
  endsAt: inMarch(last, '18:00'),
})

test.each([
  ['agree', [12, 13], [12, 13], undefined],
  ['are a day behind', [13, 14], [12, 13], 1],
  ['are ahead', [10, 11], [19, 20], -9],
  ['began on its second day, a week ago', [19, 21], [13, 14], 7],
  ['include a workshop on the eve', [12, 13], [11, 12, 13], undefined],
  ['outlast a conference that moved and was cut short', [20, 20], [12, 13], 8],
])('the move for talks that %s', (_, [first, last], days, expected) => {
  expect(catchUpOf(conference(first, last), days.map(talkOn), zone, 0)?.days).toBe(expected)
})

test('a moved talk keeps its time on the clocks, though they go forward', () => {
  const talk = talkOn(22)
  const { startsAt, endsAt } = caughtUp(talk.base, catchUpOf(conference(29, 29), [talk], zone, 0), zone, labels)
  expect([startsAt, endsAt].map(Date.parse)).toEqual([inMarch(29, '09:00'), inMarch(29, '09:45')])
})

test('talks follow the status, but for one that has happened and one that was cancelled by itself', () => {
  let talks = [talkOn(12), talkOn(13), { base: withStatus(talkOn(13).base, 'cancelled', labels) }]
  const follow = (status) => {
    const catchUp = catchUpOf(conference(12, 13, status), talks, zone, inMarch(12, '20:00'))
    talks = talks.map((talk) =>
      catchUp.talks.includes(talk) ? { base: caughtUp(talk.base, catchUp, zone, labels) } : talk,
    )
    return talks.map(({ base }) => readEvent(base).status).join(' ')
  }
  expect(follow('postponed')).toBe('scheduled postponed cancelled')
  expect(follow('cancelled')).toBe('scheduled cancelled cancelled')
  expect(follow('rescheduled')).toBe('scheduled scheduled cancelled')
  expect(catchUpOf(conference(12, 13), talks, zone, 0)).toBeUndefined()
})
