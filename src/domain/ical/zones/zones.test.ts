import { expect, test } from 'vitest'
import { calendar, component, event, outlookZone, read, readText, startsOf } from '../testing/calendars.ts'

const julyNoon = (tzid) => event(`DTSTART;TZID=${tzid}:20270701T120000`)
const observance = (kind, start, from, to, ...lines) =>
  component(kind, `DTSTART:${start}`, `TZOFFSETFROM:${from}`, `TZOFFSETTO:${to}`, ...lines)

test.each([
  ['AUS Eastern Standard Time', '02:00', 'Australia/Sydney'],
  ['pacific daylight time', '19:00', 'America/Los_Angeles'],
  ['Central Time (US & Canada)', '17:00', 'America/Chicago'],
  ['"(UTC-05:00) Eastern Time (US & Canada)"', '16:00', 'America/New_York'],
  ['(UTC+01:00) Amsterdam, Berlin, Bern, Rome', '10:00', 'Europe/Amsterdam'],
  ['"(UTC+05:30) Chennai, Kolkata, Mumbai, New Delhi"', '06:30', 'Asia/Kolkata'],
  ['"(GMT) Greenwich Mean Time : Dublin, Edinburgh, Lisbon, London"', '11:00', 'Europe/Dublin'],
  ['(GMT+01.00) Sarajevo/Warsaw/Zagreb', '10:00', 'Europe/Sarajevo'],
  ['/softwarestudio.org/Olson_20011030_5/America/New_York', '16:00', 'America/New_York'],
  ['"tzone://Microsoft/Utc"', '12:00', 'Etc/UTC'],
  ['America/New York', '16:00', 'America/New_York'],
  ['Etc/GMT+2', '14:00', 'Etc/GMT+2'],
  ['CET', '10:00', 'CET'],
  ['GMT+2', '10:00', undefined],
  ['UTC+5.5', '06:30', undefined],
  ['UTC+05:45', '06:15', undefined],
  ['GMT-0330', '15:30', undefined],
  ['"+02:00"', '10:00', undefined],
  ['', '03:00', 'Asia/Tokyo'],
])('noon in July in %j is %s in UTC', (tzid, time, timezone) => {
  expect(read(julyNoon(tzid)).occurrences).toMatchObject([{ startsAt: Date.parse(`2027-07-01T${time}Z`), timezone }])
})

test.each(['Customized Time Zone', 'BST', 'IST', 'EST', 'UTC+99', '(UTC+01:00) Our office', '(UTC+09:00) Paris'])(
  '%s is asked about, and the answer is used',
  (tzid) => {
    const text = calendar(julyNoon(`"${tzid}"`), julyNoon(`"${tzid}"`))
    expect(readText(text)).toMatchObject({
      occurrences: [],
      unknownZones: [tzid],
      skipped: [{ reason: 'zone-unknown', detail: tzid }, { reason: 'zone-unknown' }],
    })
    const answered = readText(text, { zoneAnswers: new Map([[tzid, 'Europe/London']]) })
    expect(startsOf(answered)).toEqual(['2027-07-01T11:00', '2027-07-01T11:00'])
  },
)

test('an unknown calendar zone matters only to floating times', () => {
  expect(read('X-WR-TIMEZONE:Home', event('DTSTART:20270701T120000Z')).unknownZones).toEqual([])
  expect(read('X-WR-TIMEZONE:Home', event('DTSTART:20270701T120000')).unknownZones).toEqual(['Home'])
})

test('a skipped time moves forward, and a repeated time is the first', () => {
  const times = (tzid) => ['20270328T023000', '20271031T023000'].map((time) => event(`DTSTART;TZID=${tzid}:${time}`))
  const own = outlookZone('Own', ['03', 'BYDAY=-1SU;BYMONTH=10', '+0100'], ['02', 'BYDAY=-1SU;BYMONTH=3', '+0200'])
  expect(startsOf(read(...times('Europe/Berlin')))).toEqual(['2027-03-28T01:30', '2027-10-31T00:30'])
  expect(startsOf(read(...times('Own'), own))).toEqual(['2027-03-28T01:30', '2027-10-31T00:30'])
})

test('each calendar has its own definitions, which outrank the name', () => {
  const withOffset = (offset) =>
    calendar(
      component('VTIMEZONE', 'TZID:Europe/Paris', observance('STANDARD', '19700101T000000', offset, offset)),
      julyNoon('Europe/Paris'),
    )
  expect(readText(`${withOffset('+0500')}\n\uFEFF${withOffset('+0200')}`).occurrences).toMatchObject([
    { startsAt: Date.UTC(2027, 6, 1, 7), timezone: undefined },
    { startsAt: Date.UTC(2027, 6, 1, 10), timezone: 'Europe/Paris' },
  ])
})

test('summer time that was abolished stays abolished', () => {
  const zone = component(
    'VTIMEZONE',
    'TZID:Own',
    observance(
      'DAYLIGHT',
      '19900401T020000',
      '-0600',
      '-0500',
      'RRULE:FREQ=YEARLY;BYMONTH=4;BYDAY=1SU;UNTIL=20020407T080000Z',
    ),
    observance(
      'STANDARD',
      '19891029T020000',
      '-0500',
      '-0600',
      'RRULE:FREQ=YEARLY;BYMONTH=10;BYDAY=-1SU;UNTIL=20021027T070000Z',
    ),
  )
  expect(startsOf(read(zone, julyNoon('Own')))).toEqual(['2027-07-01T18:00'])
})

test('the name covers the years after a definition that lists only one', () => {
  const zone = component(
    'VTIMEZONE',
    'TZID:Europe/Paris',
    observance('DAYLIGHT', '20260329T020000', '+0100', '+0200'),
    observance('STANDARD', '20261025T030000', '+0200', '+0100'),
  )
  expect(startsOf(read(zone, julyNoon('Europe/Paris')))).toEqual(['2027-07-01T10:00'])
})
