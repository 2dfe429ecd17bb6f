import { DAY } from './instants.ts'

const dayFormats = new Map<string, Intl.DateTimeFormat>()

function dayFormat(timeZone: string): Intl.DateTimeFormat {
  // Zone names ignore case, so folding it bounds the cache.
  const key = timeZone.toLowerCase()
  let format = dayFormats.get(key)
  if (!format) {
    format = new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' })
    dayFormats.set(key, format)
  }
  return format
}

/** The name as written if this runtime knows the zone. */
export function readZone(value: unknown): string | undefined {
  if (typeof value !== 'string' || !value) return undefined
  try {
    dayFormat(value)
    return value
  } catch {
    return undefined
  }
}

/** The calendar date, as YYYY-MM-DD, on which an instant falls in a zone. */
export function dayIn(instant: number, zone: string): string {
  const [month, day, year = ''] = dayFormat(zone).format(instant).split('/')
  // East of Greenwich the last date runs into the year 10000, which as text would sort before today.
  if (year.length > 4) return '9999-12-31'
  return `${year.padStart(4, '0')}-${month}-${day}`
}

export const isUtc = (zone: string): boolean => /^(Etc\/)?(UTC|GMT)$/i.test(zone)

/** Whether two zones show the same time all through the coming year, as Toronto and New York do. */
export function sameClocks(a: string, b: string, now: number): boolean {
  const clock = (timeZone: string) =>
    new Intl.DateTimeFormat('en', { timeZone, dateStyle: 'short', timeStyle: 'short' })
  const [first, second] = [clock(a), clock(b)]
  return Array.from({ length: 53 }, (_, week) => now + week * 7 * DAY).every(
    (instant) => first.format(instant) === second.format(instant),
  )
}
