// The repeat rules that the editor offers, to and from RFC 5545's RRULE.
import { addDays, isDay, weekdayOf } from '../../lib/time/days.ts'

export const FREQUENCIES = ['daily', 'weekly', 'monthly', 'yearly'] as const
export const MAX_INTERVAL = 99
export const MAX_COUNT = 730

/** As the editor's fields hold it. The start's own day is always one of the dates. */
export interface Repeat {
  frequency: (typeof FREQUENCIES)[number]
  interval: string
  /** Further days of the week, from 1 for Monday. */
  alsoOn: number[]
  monthly: 'date' | 'weekday' | 'lastWeekday'
  ends: 'never' | 'on' | 'after'
  until: string
  count: string
  /** For a date that was moved on its own: the day that the rule has for it, and the day that it is on. */
  moved?: { from: string; to: string }
}

/** The day that a rule runs from. A date that was moved on its own takes the rule along only if it moves again. */
export const ruleStart = ({ moved }: Repeat, start: string): string => (moved?.to === start ? moved.from : start)

export const DAY_CODES = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU']

export const usualRepeat = (frequency: Repeat['frequency']): Repeat => ({
  frequency,
  interval: '1',
  alsoOn: [],
  monthly: 'date',
  ends: 'never',
  until: '',
  count: '10',
})

export const weekOfMonth = (day: string): number => Math.ceil(Number(day.slice(-2)) / 7)

/** The ways in which a day can recur monthly. Not every month has a fifth Tuesday, so that one is "the last". */
export const monthlyWays = (day: string): Repeat['monthly'][] => [
  'date',
  ...(weekOfMonth(day) < 5 ? (['weekday'] as const) : []),
  ...(addDays(day, 7).slice(0, 7) === day.slice(0, 7) ? [] : (['lastWeekday'] as const)),
]

/** The way that was chosen, or the nearest if the start has since moved to a day that lacks it. */
export function monthlyWay({ monthly }: Repeat, day: string): Repeat['monthly'] {
  const ways = monthlyWays(day)
  return ways.includes(monthly) ? monthly : (ways.at(-1) ?? 'date')
}

export const weekdaysOf = ({ alsoOn }: Repeat, start: string): number[] =>
  [...new Set([weekdayOf(start), ...alsoOn])].toSorted((a, b) => a - b)

const isWithin = (typed: string, most: number): boolean => /^[1-9]\d*$/.test(typed.trim()) && Number(typed) <= most

/** The field that stands in the way of a rule, if any. */
export function flawIn(
  { interval, ends, until, count }: Repeat,
  start: string,
): 'interval' | 'until' | 'count' | undefined {
  if (!isWithin(interval, MAX_INTERVAL)) return 'interval'
  if (ends === 'on' && !(isDay(until) && until >= start)) return 'until'
  return ends === 'after' && !isWithin(count, MAX_COUNT) ? 'count' : undefined
}

function byDay(repeat: Repeat, start: string): string | undefined {
  if (repeat.frequency === 'weekly')
    return weekdaysOf(repeat, start)
      .map((day) => DAY_CODES[day - 1])
      .join(',')
  const way = repeat.frequency === 'monthly' ? monthlyWay(repeat, start) : 'date'
  if (way === 'date') return undefined
  return `${way === 'weekday' ? weekOfMonth(start) : -1}${DAY_CODES[weekdayOf(start) - 1]}`
}

export function writeRule(repeat: Repeat, start: string): string {
  const { frequency, interval, ends, until, count } = repeat
  const parts = {
    FREQ: frequency.toUpperCase(),
    INTERVAL: Number(interval) > 1 && Number(interval),
    BYDAY: byDay(repeat, start),
    UNTIL: ends === 'on' && until.replaceAll('-', ''),
    COUNT: ends === 'after' && Number(count),
  }
  return Object.entries(parts)
    .flatMap(([name, value]) => (value ? `${name}=${value}` : []))
    .join(';')
}

/** The rule as seen from the occurrence on `day`, which has `passed` others before it. Undefined if Muster did not write it. */
export function readRule(rule: unknown, day: string, passed = 0): Repeat | undefined {
  const shape =
    /^FREQ=(\w+)(?:;INTERVAL=([1-9]\d?))?(?:;BYDAY=(-1|[1-4])?([A-Z,]{2,20}))?(?:;UNTIL=(\d{4})(\d\d)(\d\d)|;COUNT=(\d{1,3}))?$/
  const [, written, interval = '1', nth, days = '', year, month, date, count] =
    shape.exec(typeof rule === 'string' ? rule : '') ?? []
  const frequency = FREQUENCIES.find((each) => each === written?.toLowerCase())
  if (!frequency) return undefined
  const weekdays = frequency === 'weekly' ? days.split(',').map((code) => DAY_CODES.indexOf(code) + 1) : []
  return {
    ...usualRepeat(frequency),
    interval,
    alsoOn: weekdays.filter((weekday) => weekday > 0 && weekday !== weekdayOf(day)),
    ...(nth && { monthly: nth === '-1' ? 'lastWeekday' : 'weekday' }),
    ...(year && { ends: 'on', until: `${year}-${month}-${date}` }),
    ...(count && { ends: 'after', count: String(Math.max(1, Number(count) - passed)) }),
  }
}
