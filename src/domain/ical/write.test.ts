import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DAY } from '../../lib/time/instants.ts'
import { readEvent } from '../event/event.ts'
import { exportedEvent } from './from-event.ts'
import { OPTIONS, readText } from './testing/calendars.ts'
import { googleLink, outlookLink } from './web-links.ts'
import { writeCalendar } from './write.ts'

const URI = 'at://did:plc:abcdefghijklmnopqrstuvwx/community.lexicon.calendar.event/3k'
const exported = (fields, now = OPTIONS.from) =>
  exportedEvent(URI, readEvent({ name: 'Fair', ...fields }), 'https://m.example', now)

const awkward = fc.constantFrom('a', 'n', ' ', '\\', ';', ',', ':', '"', '\n', 'é', '語', '🎪', '\nEND:VEVENT\n')
const text = fc.array(awkward, { maxLength: 80, size: 'max' }).map((parts) => `<${parts.join('')}>`)
const degrees = (limit) => fc.integer({ min: 1, max: limit * 1e6 }).map((millionths) => millionths / 1e6)
const anyEvent = fc
  .record({
    uid: text,
    sequence: fc.nat(),
    allDay: fc.boolean(),
    startsAt: fc.integer({ min: OPTIONS.from / 1000, max: OPTIONS.to / 1000 - 1 }),
    endsAt: fc.integer({ min: 1, max: 400 }),
    name: text,
    description: text,
    location: text,
    point: fc.record({ lat: degrees(90).map((lat) => -lat), lon: degrees(180) }),
    url: fc.constant('https://m.example/a,b;c?d=e'),
    categories: fc.uniqueArray(text, { minLength: 1, maxLength: 3 }),
    cancelled: fc.boolean(),
    private: fc.boolean(),
  })
  .map((event) => {
    const unit = event.allDay ? DAY : 1000
    const startsAt = Math.floor((event.startsAt * 1000) / unit) * unit
    return Object.assign(event, { startsAt, endsAt: startsAt + event.endsAt * unit })
  })

test('export then import is the identity, in lines of at most 75 bytes that each end in CRLF', () => {
  const roundTrip = (event) => {
    const file = writeCalendar([{ ...event, changedAt: 0 }])
    expect(readText(file).occurrences).toEqual([event])
    const lines = file.split('\r\n')
    expect(lines.pop()).toBe('')
    expect(lines.filter((line) => Buffer.byteLength(line) > 75 || /[\r\n]/.test(line) || !line.isWellFormed())).toEqual(
      [],
    )
  }
  fc.assert(fc.property(anyEvent, roundTrip), { seed: 5545, numRuns: 300 })
})

test('an all-day event keeps the dates of its own zone', () => {
  const times = { startsAt: '2027-03-05T11:00:00Z', endsAt: '2027-03-07T11:00:00Z' }
  const event = exported({ ...times, timezone: 'Pacific/Auckland', allDay: true })
  expect(writeCalendar([event])).toContain('DTSTART;VALUE=DATE:20270306\r\nDTEND;VALUE=DATE:20270308\r\n')
  expect(new URL(googleLink(event)).searchParams.get('dates')).toBe('20270306/20270308')
  expect(outlookLink(event)).toContain('startdt=2027-03-06&enddt=2027-03-08&allday=true')
})

test('a later export has the same UID and a higher sequence, and one with no date is left out', () => {
  const fields = { startsAt: '2027-03-05T11:00:00Z', status: 'postponed' }
  const [first, later] = [exported(fields), exported(fields, OPTIONS.from + DAY)]
  expect([later.uid, later.sequence > first.sequence, later.cancelled]).toEqual([first.uid, true, true])
  expect(exported({})).toBeUndefined()
})

test('links give an open-ended event an end, and keep its text as text', () => {
  const event = exported({ name: 'A+B & C', description: '<b>'.repeat(500), startsAt: '2027-03-05T11:00:00Z' })
  const { subject, enddt, body } = Object.fromEntries(new URL(outlookLink(event)).searchParams)
  expect([subject, enddt]).toEqual(['A+B & C', '2027-03-05T14:00:00Z'])
  expect(body).toMatch(/^(&lt;b>){200}…<br><br>https:\/\/m\.example\/p\//)
})
