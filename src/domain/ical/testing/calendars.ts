import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readCalendar } from '../read.ts'

export const sampleBytes = (name) => readFileSync(join(import.meta.dirname, 'samples', name))

/** Invented calendars by file name, each with its model-labelled answer and the reason for it. */
export const SAMPLES = JSON.parse(sampleBytes('expected.json').toString())

export const OPTIONS = { from: Date.UTC(2027, 0), to: Date.UTC(2029, 0), viewerZone: 'Asia/Tokyo' }

export const component = (name, ...lines) => [`BEGIN:${name}`, ...lines, `END:${name}`].join('\r\n')
export const event = (...lines) => component('VEVENT', ...lines)
export const calendar = (...lines) => component('VCALENDAR', ...lines)

export const readText = (text, options = {}) => readCalendar(Buffer.from(text), { ...OPTIONS, ...options })
export const read = (...lines) => readText(calendar(...lines))

/** Starts in UTC, to the minute. */
export const startsOf = ({ occurrences }) =>
  occurrences.map(({ startsAt }) => new Date(startsAt).toISOString().slice(0, 16))

/** A VTIMEZONE as Outlook writes it. Each change is its hour, its rule and the offset that it leads to. */
export function outlookZone(name, standard, daylight) {
  const part = (kind, [hour, rule, to], [, , from]) =>
    component(
      kind,
      `DTSTART:16010101T${hour}0000`,
      `TZOFFSETFROM:${from}`,
      `TZOFFSETTO:${to}`,
      `RRULE:FREQ=YEARLY;${rule}`,
    )
  return component(
    'VTIMEZONE',
    `TZID:${name}`,
    part('STANDARD', standard, daylight),
    part('DAYLIGHT', daylight, standard),
  )
}
