import { expect, it } from 'vitest'
import { nextEntries } from './feed-entries.ts'
import { soonestOf } from './soonest.ts'
import { event, OPTIONS, read } from './testing/calendars.ts'
import { importIdOf } from './identity.ts'

const on = (name, day, ...lines) => event(`UID:${name}`, `SUMMARY:${name}`, `DTSTART:2027${day}T190000Z`, ...lines)
const after = (...versions) =>
  versions.reduce((entries, lines) => nextEntries(entries, read(...lines), OPTIONS.from), [])
const statesOf = (entries) =>
  entries
    .filter(({ dropped, cancelled }) => cancelled || !dropped)
    .map(({ name, cancelled }) => (cancelled ? `-${name}` : name))
const idsOf = (entries) => entries.map(({ id }) => id)
const [quiz, fair, gala] = [on('Quiz', '0301'), on('Fair', '0401'), on('Gala', '0501')]

it.each([
  [
    'an event that is left out is cancelled',
    [
      [quiz, fair, gala],
      [quiz, gala],
      [quiz, gala],
    ],
    ['Quiz', '-Fair', 'Gala'],
  ],
  ['so is the last', [[quiz, fair], [quiz]], ['Quiz', '-Fair']],
  ['it may return', [[quiz, fair], [quiz], [quiz, fair]], ['Quiz', 'Fair']],
  ['an empty feed cancels nothing', [[quiz, fair], []], []],
  [
    'the last is cancelled even if an earlier one is added',
    [
      [fair, gala],
      [quiz, fair],
    ],
    ['Quiz', 'Fair', '-Gala'],
  ],
  [
    'an event that can no longer be read stays',
    [
      [quiz, fair],
      [event('UID:Quiz', 'DTSTART:soon'), fair],
    ],
    ['Quiz', 'Fair'],
  ],
])('%s', (_, versions, states) => {
  expect(statesOf(after(...versions))).toEqual(states)
})

it('a feed of its next ten cancels nothing by pushing it off the end, until it reaches past that date', () => {
  const nine = Array.from({ length: 9 }, (_, i) => on(`Talk ${i}`, `041${i}`))
  const versions = [
    [...nine, gala],
    [quiz, ...nine],
    [...nine, on('Ball', '0601')],
  ]
  expect(statesOf(after(...versions.slice(0, 2))).join()).not.toContain('Gala')
  expect(statesOf(after(...versions))).toContain('-Gala')
})

it.each([
  ['a series', [on('Talk', '0410', 'RRULE:FREQ=DAILY;COUNT=9')]],
  [
    'a history',
    [event('UID:Old', 'DTSTART:20200101T190000Z'), ...Array.from({ length: 9 }, (_, i) => on(`Talk ${i}`, `041${i}`))],
  ],
])('a feed with %s is not cut off, though it has ten dates to come', (_, others) => {
  expect(statesOf(after([...others, gala], [quiz, ...others]))).toContain('-Gala')
})

it('leaves the past alone', () => {
  expect(statesOf(nextEntries(after([quiz, fair]), read(fair), Date.UTC(2027, 2, 15)))).toEqual(['Fair'])
})

it.each([
  ['a series changes its hour', (hour) => event('UID:a', `DTSTART:20270301T${hour}0000Z`, 'RRULE:FREQ=WEEKLY;COUNT=3')],
  ['a site makes up UIDs', (hour) => event(`UID:${hour}`, 'SUMMARY:Quiz', 'DTSTART:20270301T190000Z')],
  ['there is no UID', (hour) => event('SUMMARY:Quiz', `DTSTART:20270301T${hour}0000Z`)],
])('entries keep their identity when %s', (_, version) => {
  const latest = after([version(18)], [version(19)], [version(20)], [version(20)])
  expect(idsOf(latest)).toEqual(idsOf(after([version(18)])))
  expect(latest.map(importIdOf)).toEqual(idsOf(latest))
  expect(latest.map(({ startsAt }) => startsAt)).toEqual(read(version(20)).occurrences.map(({ startsAt }) => startsAt))
})

it('keeps a little of the past and then the soonest, within a bound on text', () => {
  const hourly = Array.from({ length: 3000 }, (_, i) => ({ startsAt: i, endsAt: i + 1 }))
  const { occurrences, truncated } = soonestOf(hourly, 500)
  expect([occurrences[0].startsAt, occurrences.length, truncated]).toEqual([300, 2000, true])
  const wordy = hourly.map((each) => ({ ...each, description: 'x'.repeat(100_000) }))
  expect(soonestOf(wordy, 0).occurrences).toHaveLength(50)
})
