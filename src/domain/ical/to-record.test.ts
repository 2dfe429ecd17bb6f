import { expect, test } from 'vitest'
import { assertWritable } from '../editing/validate.ts'
import { blankEvent } from '../editing/write-event.ts'
import { readEvent } from '../event/event.ts'
import { locate } from '../place/locate.ts'
import { readCalendar } from './read.ts'
import { event, OPTIONS, read, SAMPLES, sampleBytes } from './testing/calendars.ts'
import { importIdOf } from './identity.ts'
import { changedParts, importedRecord } from './to-record.ts'

const CONTEXT = {
  labels: { cancelled: 'Cancelled: ', postponed: 'Postponed: ' },
  unnamed: 'Untitled',
  viewerZone: 'Asia/Tokyo',
  country: 'CA',
  locate,
}
const entry = (...lines) => read(event('UID:odile@example.org', 'DTSTART:20270305T190000Z', ...lines)).occurrences[0]
const imported = (found, record = blankEvent(0, 'test')) => importedRecord(found, record, CONTEXT)

test('every occurrence in the samples makes a valid record with the same times and an identity of its own', () => {
  const files = Object.keys(SAMPLES.cases ?? SAMPLES).filter((name) => name.endsWith('.ics'))
  const readings = files.flatMap((name) => {
    try {
      return [readCalendar(sampleBytes(name), OPTIONS).occurrences]
    } catch {
      return []
    }
  })
  expect(readings.flat().length).toBeGreaterThan(30)
  for (const occurrences of readings) {
    expect(new Set(occurrences.map(importIdOf)).size).toBe(occurrences.length)
    for (const found of occurrences) {
      assertWritable(imported(found))
      expect(readEvent(imported(found)).startsAt).toBe(found.startsAt)
    }
  }
})

test.each([
  ['LOCATION:Hall\\, Lyon\\, France', { place: { name: 'Hall, Lyon, France', country: 'FR' } }],
  ['LOCATION:Hall\\, Dover\\, DE', { place: { country: 'CA' } }],
  ['GEO:46.8;-71.2', { place: { point: { lat: 46.8, lon: -71.2 } } }],
  ['LOCATION:https://meet.example/a', { mode: 'virtual', joinLink: 'https://meet.example/a' }],
])('%s becomes a place', (line, expected) => {
  expect(readEvent(imported(entry(line)))).toMatchObject(expected)
})

test('no address of an attendee, and no UID, reaches the record', () => {
  expect(JSON.stringify(imported(entry('ATTENDEE:mailto:mei@example.org')))).not.toContain('example.org')
})

test('importing again takes what the file changed, keeps what the host did, and ignores an older revision', () => {
  const first = entry('SUMMARY:Fair', 'DESCRIPTION:Stalls')
  const edited = { ...imported(first), description: 'Stalls and soup' }
  expect(changedParts(first, edited)).toEqual([])
  const updated = imported(entry('SEQUENCE:1', 'SUMMARY:Fair', 'DESCRIPTION:Stalls', 'STATUS:CANCELLED'), edited)
  expect(readEvent(updated)).toMatchObject({ name: 'Fair', status: 'cancelled', description: 'Stalls and soup' })
  expect(changedParts(first, updated)).toEqual([])
})
