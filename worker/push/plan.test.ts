import { expect, it } from 'vitest'
import { TOPICS } from '../../src/domain/notices/notice.ts'
import { DAY, HOUR, MINUTE } from '../../src/lib/time/instants.ts'
import { planPushes, QUIET_TIME } from './plan.ts'

const START = Date.UTC(2027, 2, 11, 23)
const going = (event, subject = 'at://host/event/1') => ({ subject, role: 'going', event: { name: 'Quiz', ...event } })

/** Checks as the alarm would: whenever the last plan said, and at each step that a test makes. */
function notifier(since, events, device = {}) {
  let subscriber = {
    account: { did: 'did:web:me', since, checkedAt: since, quietUntil: 0 },
    devices: [{ endpoint: 'phone', topics: TOPICS, timezone: 'America/Toronto', wakeAt: [], ...device }],
    watches: [],
  }
  let dueAt = since
  const sent = []
  const check = (now, next = events) => {
    events = next
    const plan = planPushes(subscriber, { events, badges: [] }, now)
    subscriber = { ...subscriber, account: plan.account, watches: plan.watches }
    dueAt = plan.dueAt
    sent.push(
      ...plan.pushes.map(({ push }) => [(push.notice ?? push).kind, now, (push.notice ?? push).count].filter(Boolean)),
    )
  }
  const runUntil = (end) => {
    while (dueAt <= end) check(dueAt)
    return sent
  }
  runUntil(since)
  return { check, runUntil }
}

it('reminds once each, however often it checks', () => {
  const { check, runUntil } = notifier(START - 3 * DAY, [going({ startsAt: START })])
  for (let now = START - 2 * DAY; now < START + DAY; now += 30 * MINUTE) {
    runUntil(now)
    check(now)
  }
  expect(runUntil(START + DAY)).toEqual([
    ['dayBefore', START - DAY],
    ['hourBefore', START - HOUR],
    ['atStart', START],
  ])
})

it('follows a move, and stops at a cancellation', () => {
  const { check, runUntil } = notifier(START - 3 * DAY, [going({ startsAt: START })])
  runUntil(START - 2 * HOUR)
  check(START - 2 * HOUR, [going({ startsAt: START + 7 * DAY })])
  runUntil(START + 6 * DAY + HOUR)
  check(START + 6 * DAY + HOUR, [going({ startsAt: START + 7 * DAY, status: 'cancelled' })])
  expect(runUntil(START + 9 * DAY)).toEqual([
    ['dayBefore', START - DAY],
    ['moved', START - 2 * HOUR],
    ['dayBefore', START + 6 * DAY],
    ['cancelled', START + 6 * DAY + HOUR],
  ])
})

it('sends no reminder that was due before the answer, and after an outage only one that still holds', () => {
  const late = notifier(START - 25 * HOUR, [])
  late.check(START - 20 * HOUR, [going({ startsAt: START })])
  expect(late.runUntil(START - 2 * HOUR)).toEqual([])
  const stalled = notifier(START - 3 * DAY, [going({ startsAt: START })])
  stalled.check(START - MINUTE)
  expect(stalled.runUntil(START - MINUTE)).toEqual([['hourBefore', START - MINUTE]])
})

it('reminds of an all-day event at nine on the device’s clock, across a change of clocks', () => {
  const event = { startsAt: Date.UTC(2027, 2, 14), allDay: true, timezone: 'UTC' }
  expect(notifier(START, [going(event)]).runUntil(START + 9 * DAY)).toEqual([
    ['dayBefore', Date.parse('2027-03-13T09:00-05:00')],
    ['atStart', Date.parse('2027-03-14T09:00-04:00')],
  ])
})

it('rings once for a series that moves', () => {
  const series = (shift) =>
    [1, 2, 3, 4, 5].map((week) => going({ startsAt: START + week * 7 * DAY + shift }, `e${week}`))
  const { check, runUntil } = notifier(START, series(0))
  check(START + 1, series(HOUR))
  expect(runUntil(START + DAY)).toEqual([['several', START + 1, 5]])
})

it('gathers a rush of answers', () => {
  const answers = []
  const hosted = [{ ...going({ startsAt: START + 9 * DAY }), role: 'hosting', answers }]
  const { check, runUntil } = notifier(START, hosted)
  for (let i = 1; i <= 20; i++) {
    answers.push({ did: `guest ${i}`, status: 'going', at: START + i })
    check(START + i)
  }
  expect(runUntil(START + DAY)).toEqual([
    ['answered', START + 1, 1],
    ['answered', START + 1 + QUIET_TIME, 19],
  ])
})
