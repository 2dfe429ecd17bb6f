import { describe, expect, test } from 'vitest'
import { MAX_CALENDAR_BYTES, readCalendar } from './read.ts'
import { calendar, component, event, OPTIONS, read, readText, startsOf } from './testing/calendars.ts'

const START = 'DTSTART:20270601T100000Z'
const refusal = (reason, words = '') => expect.objectContaining({ reason, message: expect.stringContaining(words) })
const namesIn = (bytes, options = {}) => readText(bytes, options).occurrences.map(({ name }) => name)

describe('encodings and line ends', () => {
  const text = calendar(event(START, 'SUMMARY:Fête à', '  Québec'))
  test.each([
    ['CR', text.replaceAll('\r\n', '\r')],
    ['doubled CR', text.replaceAll('\r\n', '\r\r\n')],
    ['blank lines', text.replaceAll('\r\n', '\n\n')],
    ['lower case', text.replace(/^[A-Z]+(:V[A-Z]+)?/gm, (name) => name.toLowerCase())],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['UTF-16 big-endian', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(text, 'latin1')],
    [
      'one Latin-1 byte in UTF-8',
      Buffer.from(calendar(event(START, 'SUMMARY:F\xeate \xc3\xa0 Qu\xc3\xa9bec')), 'latin1'),
    ],
    ['Latin-1 after a UTF-8 mark', Buffer.from(`\xef\xbb\xbf${text}`, 'latin1')],
    ['control characters', text.replace('Québec', 'Qué\vbec\0')],
    ['spaces before a fold in a time', text.replace('T1000', 'T10  \r\n 00')],
    ['a warning before the calendar', `<b>Warning</b>: headers already sent\n${text}`],
    ['quoted-printable', calendar(event(START, 'SUMMARY;ENCODING=QUOTED-PRINTABLE:F=C3=AAte =C3=', '=A0 Qu=C3=A9bec'))],
  ])('%s', (_, bytes) => {
    expect(namesIn(bytes)).toEqual(['Fête à Québec'])
  })

  test('a Latin-1 line does not garble the UTF-8 around it', () => {
    const bytes = Buffer.concat([
      Buffer.from(`${text}\n`),
      Buffer.from(calendar(event(START, 'SUMMARY:Café')), 'latin1'),
    ])
    expect(namesIn(bytes)).toEqual(['Fête à Québec', 'Café'])
  })

  test('a code page is declared or chosen, or else reported as assumed', () => {
    const cyrillic = (head) => Buffer.from(calendar(event(START, `${head}:\xcc\xe8\xf0`)), 'latin1')
    expect(namesIn(cyrillic('SUMMARY;CHARSET=windows-1251'))).toEqual(['Мир'])
    expect(namesIn(cyrillic('SUMMARY'), { encoding: 'windows-1251' })).toEqual(['Мир'])
    expect(readText(cyrillic('SUMMARY')).assumedEncoding).toBe('windows-1252')
    expect(() => readText(cyrillic('SUMMARY'), { encoding: 'klingon' })).toThrow(refusal('encoding-wrong', 'klingon'))
  })
})

describe('details', () => {
  test('carries what an import needs, and nobody’s address', () => {
    const { occurrences } = read(
      event(
        'UID:fair',
        'SEQUENCE:4',
        'SUMMARY:Fair',
        'DESCRIPTION:Stalls\\nMusic',
        'LOCATION:Green',
        'GEO:51.5;0',
        'URL:https://fair.example/2027',
        'CATEGORIES:Food\\, drink,Music',
        'CATEGORIES:Music,Family',
        'DTSTART;TZID=europe/london:20270601T100000',
        'DURATION:PT2H',
        'RRULE:FREQ=DAILY;COUNT=1',
        'ORGANIZER:mailto:host@people.example',
        'ATTENDEE;CN="Guest: one":mailto:guest@people.example',
      ),
    )
    expect(occurrences).toEqual([
      {
        uid: 'fair',
        recurrenceId: '2027-06-01T09:00:00.000Z',
        rule: { pattern: 'FREQ=DAILY;COUNT=1', after: 'unknown' },
        sequence: 4,
        name: 'Fair',
        description: 'Stalls\nMusic',
        location: 'Green',
        point: { lat: 51.5, lon: 0 },
        url: 'https://fair.example/2027',
        categories: ['Food, drink', 'Music', 'Family'],
        startsAt: Date.UTC(2027, 5, 1, 9),
        endsAt: Date.UTC(2027, 5, 1, 11),
        timezone: 'Europe/London',
        allDay: false,
        cancelled: false,
        private: false,
      },
    ])
  })

  test.each([
    ['GEO:48.1,11.5', { lat: 48.1, lon: 11.5 }],
    ['GEO:48,1;11,5', { lat: 48.1, lon: 11.5 }],
    ['GEO:;', undefined],
    ['GEO:0;0', undefined],
    ['GEO:148;11', undefined],
    ['X-APPLE-STRUCTURED-LOCATION;X-TITLE="Hall; east: 2":geo:-1.5,36.8;u=10', { lat: -1.5, lon: 36.8 }],
  ])('%s', (line, point) => {
    expect(read(event(START, line)).occurrences[0].point).toEqual(point)
  })

  test('drops a link that is not safe to follow', () => {
    expect(read(event(START, 'URL:javascript:alert(1)')).occurrences[0]).not.toHaveProperty('url')
  })

  test('a notice of cancellation cancels its events', () => {
    expect(read('METHOD:CANCEL', event(START)).occurrences[0].cancelled).toBe(true)
  })
})

describe('starts and ends', () => {
  test.each([
    [['DTSTART:2027-06-01T10:00:00+02:00', 'DTEND:20270601T0900Z'], '2027-06-01T08:00Z', '2027-06-01T09:00Z', false],
    [
      ['DTSTART;TZID=Europe/Paris:20270601T100000', 'DTEND:20270601T110000'],
      '2027-06-01T08:00Z',
      '2027-06-01T09:00Z',
      false,
    ],
    [
      ['DTSTART;TZID=Europe/Paris:20270601T100000', 'DTEND;TZID=America/Toronto:20270601T120000'],
      '2027-06-01T08:00Z',
      '2027-06-01T16:00Z',
      false,
    ],
    [[START, 'DTEND:20270601T020000Z'], '2027-06-01T10:00Z', undefined, false],
    [[START, 'DTEND:', 'RRULE:'], '2027-06-01T10:00Z', undefined, false],
    [['DTSTART:20261230T100000Z', 'DURATION:P3DT1H'], '2026-12-30T10:00Z', '2027-01-02T11:00Z', false],
    [['DTSTART:20270601', 'DTEND:20270602T235959'], '2027-06-01', '2027-06-03', true],
    [['DTSTART;VALUE=DATE:20270601T000000'], '2027-06-01', '2027-06-02', true],
    [
      ['DTSTART;TZID=Odd:20270601T000000', 'DTEND;TZID=Odd:20270602T000000', 'X-MICROSOFT-CDO-ALLDAYEVENT:TRUE'],
      '2027-06-01',
      '2027-06-02',
      true,
    ],
  ])('%j', (lines, start, end, allDay) => {
    expect(read(event(...lines)).occurrences).toMatchObject([
      { startsAt: Date.parse(start), endsAt: end && Date.parse(end), allDay },
    ])
  })

  test('the period includes its start and not its end', () => {
    const ended = event('DTSTART:20261231T230000Z', 'DTEND:20270101T000000Z')
    expect(startsOf(read(ended, event('DTSTART:20270101T000000Z'), event('DTSTART:20290101T000000Z')))).toEqual([
      '2027-01-01T00:00',
    ])
  })
})

describe('broken events', () => {
  test.each([
    ['start-missing', []],
    ['start-unreadable', ['DTSTART:20270230T100000Z']],
    ['start-unreadable', ['DTSTART:20270201T256000Z']],
    ['end-unreadable', [START, 'DTEND:late']],
    ['end-unreadable', [START, 'DURATION:P1M']],
    ['dates-unreadable', [START, 'RRULE:FREQ=DAILY', 'EXDATE:Easter']],
    ['recurrence-id-unreadable', [START, 'RECURRENCE-ID:2']],
    ['rule-unreadable', [START, 'RRULE:FREQ=DAILY;INTERVAL=0']],
    ['rule-unreadable', [START, 'RRULE:FREQ=MONTHLY;BYMONTHDAY=45']],
    ['rule-unreadable', [START, 'RRULE:weekly']],
    ['repeats-too-often', [START, 'RRULE:FREQ=SECONDLY']],
    ['repeats-too-often', [START, 'RRULE:FREQ=MINUTELY;BYDAY=MO;BYSETPOS=5']],
  ])('%s: %j', (reason, lines) => {
    const reading = read(event(START, 'SUMMARY:Fol', ' ded'), event('SUMMARY:Broken', ...lines))
    expect(reading.skipped).toMatchObject([{ reason, name: 'Broken', line: 7 }])
    expect(reading.occurrences).toMatchObject([{ name: 'Folded' }])
  })

  test('a download that stops inside an event loses only that event', () => {
    const reading = readText(`BEGIN:VCALENDAR\n${event(START)}\nBEGIN:VEVENT\n${START}\nSUMM`)
    expect(reading).toMatchObject({ occurrences: [{}], skipped: [{ reason: 'cut-short' }] })
  })

  test('lost END lines and stray text lose nothing', () => {
    const text = calendar(
      'BEGIN:VEVENT',
      'DESCRIPTION:Times',
      'Begin: 7pm',
      'End: late',
      START,
      'SUMMARY:One',
      'BEGIN:VALARM',
      event(component('VALARM', 'SUMMARY:Alarm'), START, 'SUMMARY:Two'),
    )
    expect(namesIn(text)).toEqual(['One', 'Two'])
  })
})

describe('refusals', () => {
  test.each([
    [' \n', 'file-empty', 'empty'],
    ['<!doctype html>', 'file-not-calendar', 'web page'],
    ['PK\x03\x04\x14\0\0\0', 'file-not-calendar', 'zip'],
    ['BEGIN:VCARD\nEND:VCARD', 'file-not-calendar', 'BEGIN:VCALENDAR'],
  ])('%j', (text, reason, words) => {
    expect(() => readText(text)).toThrow(refusal(reason, words))
  })

  test('a file over the limit', () => {
    expect(() => readCalendar(new Uint8Array(MAX_CALENDAR_BYTES + 1), OPTIONS)).toThrow(
      refusal('file-too-large', '20 MB'),
    )
  })

  test('a file full of explosive rules', () => {
    expect(() => read(...Array(1000).fill(event(START, 'RRULE:FREQ=SECONDLY')))).toThrow(
      refusal('too-many-occurrences'),
    )
  })

  test.each([{ to: 0 }, { to: Infinity }, { viewerZone: 'Mars' }, { zoneAnswers: new Map([['A', 'Mars']]) }])(
    '%o',
    (options) => {
      expect(() => readText(calendar(), options)).toThrow(refusal('option-invalid'))
    },
  )
})

test.each([
  ['shift_jis', [0x89, 0xef, 0x8b, 0x63], '会議'],
  ['iso-2022-jp', [0x1b, 0x24, 0x42, 0x32, 0x71, 0x35, 0x44, 0x1b, 0x28, 0x42], '会議'],
  ['iso-8859-1', [0xc3, 0xa9], 'é'],
  ['utf-8', [0xe9], 'é'],
  ['nonsense', [0xe9], 'é'],
])('a server that says %s is believed only if that fits', (declaredEncoding, bytes, name) => {
  const text = calendar(event('DTSTART:20270301', `SUMMARY:${Buffer.from(bytes).toString('latin1')}`))
  expect(readCalendar(Buffer.from(text, 'latin1'), { ...OPTIONS, declaredEncoding }).occurrences).toMatchObject([
    { name },
  ])
})
