import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DAY } from '../../lib/time/instants.ts'
import { CalendarError } from './errors.ts'
import { readCalendar } from './read.ts'
import { calendar, event, OPTIONS, outlookZone, readText, SAMPLES, sampleBytes } from './testing/calendars.ts'

const SEED = 5545

const DEFINITIONS = {
  'America/New_York': outlookZone(
    'Own',
    ['02', 'BYDAY=1SU;BYMONTH=11', '-0500'],
    ['02', 'BYDAY=2SU;BYMONTH=3', '-0400'],
  ),
  'Europe/Berlin': outlookZone(
    'Own',
    ['03', 'BYDAY=-1SU;BYMONTH=10', '+0100'],
    ['02', 'BYDAY=-1SU;BYMONTH=3', '+0200'],
  ),
  'Australia/Lord_Howe': outlookZone(
    'Own',
    ['02', 'BYDAY=1SU;BYMONTH=4', '+1030'],
    ['02', 'BYDAY=1SU;BYMONTH=10', '+1100'],
  ),
  'Pacific/Auckland': outlookZone(
    'Own',
    ['03', 'BYDAY=1SU;BYMONTH=4', '+1200'],
    ['02', 'BYDAY=-1SU;BYMONTH=9', '+1300'],
  ),
}

test.each(Object.entries(DEFINITIONS))(
  'a weekly 19:00 in %s stays 19:00 across clock changes',
  (timeZone, definition) => {
    const clock = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' })
    const property = fc.property(
      fc.nat(8000),
      fc.constantFrom(`;TZID=${timeZone}`, ';TZID=Own', ''),
      (days, parameter) => {
        const first = Date.UTC(2012, 0) + days * DAY
        const dates = Array.from({ length: 60 }, (_, week) =>
          new Date(first + week * 7 * DAY).toISOString().slice(0, 10),
        )
        const series = event(`DTSTART${parameter}:${dates[0].replaceAll('-', '')}T190000`, 'RRULE:FREQ=WEEKLY;COUNT=60')
        const text = calendar(`X-WR-TIMEZONE:${timeZone}`, definition, series)
        const { occurrences } = readText(text, { from: first - DAY, to: first + 500 * DAY })
        expect(occurrences.map(({ startsAt }) => clock.format(startsAt))).toEqual(dates.map((date) => `${date} 19:00`))
      },
    )
    fc.assert(property, { seed: SEED, numRuns: 40 })
  },
)

const SPLINTERS = [
  ...'\r\n \t;:,="\\/-09TZ\0\xff'.split(''),
  '\nEND:VEVENT\n',
  '\nBEGIN:VEVENT\n',
  '\nBEGIN:VTIMEZONE\n',
  '\nRRULE:FREQ=HOURLY\n',
  '\nDTSTART:00000101T000000\n',
  '\nDTEND:99991231T235959\n',
  '\nDURATION:P9999W\n',
  '\nRECURRENCE-ID;RANGE=THISANDFUTURE:20270101\n',
  ';INTERVAL=99999',
  ';BYSETPOS=-366',
  ';BYWEEKNO=53',
  ';COUNT=999999999',
  ';ENCODING=QUOTED-PRINTABLE',
]
const edit = fc.record({
  at: fc.nat(9973),
  cut: fc.constantFrom(0, 0, 1, 2, 40),
  put: fc.constantFrom('', ...SPLINTERS),
  atLineEnd: fc.boolean(),
})

function mutate(text, { at, cut, put, atLineEnd }) {
  const spot = at % (text.length + 1)
  const position = atLineEnd ? Math.max(0, text.indexOf('\r', spot)) : spot
  return text.slice(0, position) + put + text.slice(position + cut)
}

function occurrencesUnlessRefused(bytes) {
  try {
    return readCalendar(bytes, OPTIONS).occurrences
  } catch (error) {
    if (error instanceof CalendarError) return []
    throw error
  }
}

test('a mutated file gives sound occurrences or a named refusal', () => {
  const property = fc.property(
    fc.constantFrom(...Object.keys(SAMPLES)),
    fc.array(edit, { minLength: 1 }),
    (name, edits) => {
      const bytes = Buffer.from(edits.reduce(mutate, sampleBytes(name).toString('latin1')), 'latin1')
      const isSound = ({ startsAt, endsAt = startsAt }) =>
        startsAt < OPTIONS.to && endsAt >= Math.max(startsAt, OPTIONS.from)
      expect(occurrencesUnlessRefused(bytes).filter((occurrence) => !isSound(occurrence))).toEqual([])
    },
  )
  fc.assert(property, { seed: SEED, numRuns: 500 })
})
