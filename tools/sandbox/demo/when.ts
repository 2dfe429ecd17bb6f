import type { Temporal } from 'temporal-polyfill'

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']
const PATTERN =
  /^(?<day>now|today|mon|tue|wed|thu|fri|sat|sun)(?<shift>[+-]\d+)?(?: (?<time>\d\d:\d\d))?(?: (?<length>\d+)(?<unit>[mhd]))?$/

export interface Times {
  start: Temporal.ZonedDateTime
  end?: Temporal.ZonedDateTime
  allDay: boolean
}

/**
 * Reads a time relative to `now`, in its zone. `sat+1 10:00 90m` is the Saturday after next, `today-2 5d` is five
 * whole days that began two days ago, and `now 4h` began within the last hour.
 */
export function readWhen(text: string, now: Temporal.ZonedDateTime): Times {
  const { day, shift = '0', time, length, unit } = PATTERN.exec(text)?.groups ?? {}
  if (!day) throw new Error(`Cannot read the demo time "${text}"`)

  const weekday = WEEKDAYS.indexOf(day) + 1
  const daysToWeekday = ((weekday - now.dayOfWeek + 6) % 7) + 1
  const date = now.add({ days: weekday ? daysToWeekday + 7 * Number(shift) : Number(shift) })
  const allDay = day !== 'now' && !time
  const start = day === 'now' ? now.round({ smallestUnit: 'hour', roundingMode: 'floor' }) : date.withPlainTime(time)
  const duration = unit === 'd' ? `P${length}D` : `PT${length}${unit}`
  return { start, end: length ? start.add(duration) : undefined, allDay }
}
