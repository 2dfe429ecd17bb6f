import { writeInstant } from '../../lib/time/instants.ts'
import type { Occurrence } from './occurrence.ts'

const MAX_LINE_BYTES = 75

/** What can be written of an occurrence. Times go out in UTC, which every calendar reads alike. */
export type ExportedEvent = Omit<Occurrence, 'timezone' | 'recurrenceId' | 'uid'> & { uid: string; changedAt: number }

const escaped = (text: string): string =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\t\n]/gu, '')
    .replace(/[\\;,\n]/g, (character) => (character === '\n' ? '\\n' : `\\${character}`))

function bytesIn(character: string): number {
  const code = character.codePointAt(0) ?? 0
  return 1 + [0x80, 0x800, 0x10000].filter((threshold) => code >= threshold).length
}

/** RFC 5545 3.1: at most 75 bytes to a line, the leading space included, and no character cut in two. */
function folded(line: string): string {
  let [text, size] = ['', 0]
  for (const character of line) {
    const bytes = bytesIn(character)
    if (size + bytes > MAX_LINE_BYTES) [text, size] = [`${text}\r\n `, 1]
    text += character
    size += bytes
  }
  return text
}

/** 20270311T230000Z, or 20270311 for a date. */
export const basicTime = (instant: number, isDate = false): string =>
  writeInstant(instant)
    .replace(/[-:]|\.\d+/g, '')
    .slice(0, isDate ? 8 : undefined)

const text = (name: string, value: string | undefined) => (value ? [`${name}:${escaped(value)}`] : [])

function linesOf(event: ExportedEvent): string[] {
  const { allDay, point, url, categories } = event
  const time = (name: string, instant: number | undefined) =>
    instant === undefined ? [] : [`${name}${allDay ? ';VALUE=DATE' : ''}:${basicTime(instant, allDay)}`]
  return [
    'BEGIN:VEVENT',
    ...text('UID', event.uid),
    `DTSTAMP:${basicTime(event.changedAt)}`,
    `SEQUENCE:${event.sequence}`,
    ...time('DTSTART', event.startsAt),
    ...time('DTEND', event.endsAt),
    ...text('SUMMARY', event.name),
    ...text('DESCRIPTION', event.description),
    ...text('LOCATION', event.location),
    ...(point ? [`GEO:${point.lat.toFixed(6)};${point.lon.toFixed(6)}`] : []),
    // A URI is not escaped; parsing it leaves no line break in it.
    ...(url ? [`URL:${new URL(url).href}`] : []),
    ...(categories?.length ? [`CATEGORIES:${categories.map(escaped).join(',')}`] : []),
    ...(event.cancelled ? ['STATUS:CANCELLED'] : []),
    ...(event.private ? ['CLASS:PRIVATE'] : []),
    'END:VEVENT',
  ]
}

/** Give a `name` only to a feed: some apps make a new calendar of a file that has one. */
export function writeCalendar(events: ExportedEvent[], name?: string): string {
  const lines = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Muster//Muster//EN',
    ...text('X-WR-CALNAME', name),
    ...events.flatMap(linesOf),
    'END:VCALENDAR',
  ]
  return lines.map((line) => `${folded(line)}\r\n`).join('')
}
