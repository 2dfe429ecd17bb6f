// A recurring entry becomes one of Muster's series if the editor could have written its rule.
import { weekdayOf } from '../../lib/time/days.ts'
import { datesOf } from '../series/dates.ts'
import {
  DAY_CODES,
  FREQUENCIES,
  flawIn,
  monthlyWays,
  type Repeat,
  readRule,
  usualRepeat,
  weekOfMonth,
  writeRule,
} from '../series/repeat.ts'
import { dayOfEvent, type Series } from '../series/series.ts'

/** Which days a rule has, as the editor would say it from `start`. */
function repeatOf(pattern: string, start: string): Repeat | undefined {
  const parts: Partial<Record<string, string>> = Object.fromEntries(pattern.split(';').map((part) => part.split('=')))
  const { FREQ: written, INTERVAL: interval = '1', BYDAY: byDay, BYSETPOS: position, ...others } = parts
  const { BYMONTHDAY: date, BYMONTH: month, ...rest } = others
  const isWeekdays = written === 'DAILY' && byDay && interval === '1'
  const frequency = isWeekdays ? 'weekly' : FREQUENCIES.find((each) => each === written?.toLowerCase())
  const isOtherwiseLimited =
    Object.keys(rest).some((name) => name !== 'WKST' && name !== 'COUNT') ||
    (date && (Number(date) !== Number(start.slice(8)) || byDay || frequency === 'daily' || frequency === 'weekly')) ||
    (month && (Number(month) !== Number(start.slice(5, 7)) || frequency !== 'yearly'))
  if (!frequency || isOtherwiseLimited) return undefined
  const repeat = { ...usualRepeat(frequency), interval }
  if (flawIn(repeat, start)) return undefined
  if (!byDay) return position ? undefined : repeat
  if (frequency === 'weekly' && !position) {
    const days = byDay.split(',').map((code) => DAY_CODES.indexOf(code) + 1)
    // A rule in UTC may name the day before or after the one that it is where the event happens.
    if (days.length === 1) return repeat
    return days.includes(weekdayOf(start)) && !days.includes(0) ? { ...repeat, alsoOn: days } : undefined
  }
  const [, nth = position, code] = /^([+-]?\d+)?([A-Z]{2})$/.exec(byDay) ?? []
  const monthly = Number(nth) === -1 ? 'lastWeekday' : 'weekday'
  const fits =
    code === DAY_CODES[weekdayOf(start) - 1] && (monthly === 'lastWeekday' || Number(nth) === weekOfMonth(start))
  return frequency === 'monthly' && fits && monthlyWays(start).includes(monthly) ? { ...repeat, monthly } : undefined
}

export interface RecurringDate {
  /** The day that the entry's rule has for it. */
  day: string
  /** Its number in the series that it is part of already. */
  index?: number
}

export interface Recurring {
  pattern: string
  /** Soonest first. */
  dates: RecurringDate[]
  /** If the rule goes on unchanged: the last day for which `dates` are all there are. */
  endlessAfter?: string
  /** The last day of any later date that the series keeps. */
  keptUntil?: string
}

/** A series' schedule, and where an entry's dates go in it. */
export interface Layout extends Pick<Series, 'first' | 'next'> {
  repeat: Repeat
  start: string
  /** By day. A date that is not here is an extra one, and stands alone. */
  indexes: Map<string, number>
  /** The series had other days. */
  isRescheduled: boolean
}

function layOutFrom(repeat: Repeat, start: string, first: number, { dates, endlessAfter, keptUntil = '' }: Recurring) {
  const last = endlessAfter ?? dates.at(-1)?.day ?? start
  const ruled = new Map(datesOf(repeat, start, (day) => day <= last).map((day, i) => [day, first + i]))
  const onRule = [...new Set(dates.map(({ day }) => day))].filter((day) => ruled.has(day))
  if (onRule.length * 2 <= dates.length) return undefined
  const isEndless = endlessAfter && onRule.length === dates.length
  const lastOnRule = onRule.at(-1) ?? start
  const until = keptUntil > lastOnRule ? keptUntil : lastOnRule
  return {
    repeat: isEndless ? repeat : ({ ...repeat, ends: 'on', until } satisfies Repeat),
    start,
    first,
    next: isEndless ? first + ruled.size : (ruled.get(lastOnRule) ?? first) + 1,
    indexes: new Map(onRule.map((day) => [day, ruled.get(day) ?? first])),
  }
}

/** Undefined if the dates cannot be a series. One that they are part of already keeps its numbers if it can. */
export function layOut(recurring: Recurring, existing?: Series): Layout | undefined {
  const { pattern, dates, endlessAfter } = recurring
  const start = dates[0]?.day
  const repeat = start && repeatOf(pattern, start)
  if (!start || !repeat) return undefined
  if (existing) {
    const since = dayOfEvent(existing.template)
    const before = readRule(existing.rule, since)
    const isSame = before && writeRule({ ...before, ends: 'never' }, since) === writeRule(repeat, start)
    const kept = isSame && layOutFrom(repeat, since, existing.first, recurring)
    if (
      kept &&
      dates.every(({ day, index }) => index === undefined || index < existing.first || kept.indexes.get(day) === index)
    )
      return { ...kept, next: Math.max(kept.next, existing.next), isRescheduled: false }
  }
  const fresh =
    (endlessAfter ?? dates.length > 1) &&
    layOutFrom(repeat, start, existing?.next ?? 0, { ...recurring, keptUntil: undefined })
  return fresh ? { ...fresh, isRescheduled: !!existing } : undefined
}

/** A series' rule, ending on `day`, or as soon as it can. */
export function endedOn({ rule, template }: Series, day = ''): string {
  const start = dayOfEvent(template)
  const repeat = readRule(rule, start)
  return repeat ? writeRule({ ...repeat, ends: 'on', until: day > start ? day : start }, start) : rule
}
