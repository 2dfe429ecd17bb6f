import { expect, test } from 'vitest'
import { event, read } from './testing/calendars.ts'

const talk = (name, hour, stamp, ...lines) =>
  event('UID:a', `SUMMARY:${name}`, `DTSTART:20270601T${hour}0000Z`, `DTSTAMP:20270101T${stamp}Z`, ...lines)
const modified = (day) => `LAST-MODIFIED:202612${day}T000000Z`
const namesIn = (entries) => read(...entries).occurrences.map(({ name }) => name)

test.each([
  ['talks stamped a second apart all happen', [talk('A', 17, '000000'), talk('B', 18, '000001')], ['A', 'B']],
  [
    'so do talks that were modified on different days',
    [talk('A', 17, '000000', modified(10)), talk('B', 18, '000000', modified(11))],
    ['A', 'B'],
  ],
  ['an earlier export is a revision', [talk('A', 17, '000000'), talk('B', 18, '010000')], ['B']],
  [
    'so is the same talk, modified earlier',
    [talk('A', 17, '000000', modified(10)), talk('A', 18, '000000', modified(11))],
    ['A'],
  ],
  [
    'an override of a date that has gone is no newer for being stamped a second later',
    [
      talk('A', 17, '000000', modified(11), 'RRULE:FREQ=WEEKLY;COUNT=1'),
      talk('B', 18, '000001', modified(10), 'RECURRENCE-ID:20270622T170000Z'),
    ],
    ['A'],
  ],
])('%s', (_, entries, names) => expect(namesIn(entries)).toEqual(names))
