import { DAY, MINUTE } from './instants.ts'
import { dayIn } from './zones.ts'

// Calendar dates are YYYY-MM-DD, which sort as text and belong to no zone.

export const isDay = (text: string | null | undefined): text is string =>
  !!text && /^[12]\d{3}-\d\d-\d\d$/.test(text) && new Date(text).getUTCDate() === Number(text.slice(-2))

export const addDays = (day: string, days: number): string =>
  new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10)

export const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY

/** 1 is Monday and 7 Sunday. */
export const weekdayOf = (day: string): number => new Date(day).getUTCDay() || 7

export function weekOf(day: string, firstWeekday: number): string[] {
  const start = addDays(day, -((weekdayOf(day) - firstWeekday + 7) % 7))
  return Array.from({ length: 7 }, (_, i) => addDays(start, i))
}

/** The first day of the month that is `months` after the day's own. */
export function monthStart(day: string, months = 0): string {
  const date = new Date(day)
  return new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months)).toISOString().slice(0, 10)
}

export function weeksOfMonth(day: string, firstWeekday: number): string[][] {
  const [start = day] = weekOf(monthStart(day), firstWeekday)
  const count = Math.ceil(daysBetween(start, monthStart(day, 1)) / 7)
  return Array.from({ length: count }, (_, i) => weekOf(addDays(start, i * 7), firstWeekday))
}

/** Firefox has no week information, so these are the larger regions whose week starts on Sunday. */
const SUNDAY_REGIONS = /^(US|CA|MX|BR|JP|KR|TW|HK|IL|IN|PH|ZA)$/

export function firstWeekdayOf(locale: string): number {
  const region: Intl.Locale & { getWeekInfo?(): { firstDay: number } } = new Intl.Locale(locale).maximize()
  return region.getWeekInfo?.().firstDay ?? (SUNDAY_REGIONS.test(region.region ?? '') ? 7 : 1)
}

const clocks = new Map<string, Intl.DateTimeFormat>()

/** What the clock on the wall says, in minutes after midnight. */
export function minuteOfDay(instant: number, timeZone: string): number {
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'short' })
  clocks.set(timeZone, clock)
  const [hours = 0, minutes = 0] = clock.format(instant).split(':').map(Number)
  return hours * 60 + minutes
}

/** By how many minutes the clocks go forward on a day; negative when they go back. */
export function clockChangeOn(day: string, zone: string): number {
  // Wherever the zone is, its day lies within these 50 hours.
  const halfHours = Array.from({ length: 100 }, (_, i) => Date.parse(day) + (i - 28) * 30 * MINUTE)
  const jumps = halfHours
    .filter((instant) => dayIn(instant, zone) === day)
    .map((instant) => minuteOfDay(instant, zone) - minuteOfDay(instant - 30 * MINUTE, zone) - 30)
  return jumps.map((jump) => ((jump + 2160) % 1440) - 720).find(Boolean) ?? 0
}
