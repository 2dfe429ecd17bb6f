import type { TFunction } from 'i18next'
import { monthlyWay, type Repeat, readRule, weekdaysOf, weekOfMonth } from '../../../domain/series/repeat.ts'
import { dayOfEvent, type Series } from '../../../domain/series/series.ts'
import { addDays, weekdayOf } from '../../../lib/time/days.ts'

const A_MONDAY = '2024-01-01'
const ORDINALS = ['first', 'second', 'third', 'fourth'] as const

/** False for a series whose rule was removed, which is stored as a rule with a single date. */
export function stillRepeats({ rule, template }: Series): boolean {
  const repeat = readRule(rule, dayOfEvent(template))
  return repeat?.ends !== 'after' || Number(repeat.count) > 1
}

/** 1 is Monday. */
export const weekdayName = (weekday: number, locale: string, length: 'long' | 'short' = 'long'): string =>
  new Intl.DateTimeFormat(locale, { weekday: length, timeZone: 'UTC' }).format(new Date(addDays(A_MONDAY, weekday - 1)))

export function describeMonthly(way: Repeat['monthly'], day: string, locale: string, t: TFunction): string {
  if (way === 'date') return t('repeat.onDate', { date: Number(day.slice(-2)) })
  const ordinal = (way === 'weekday' && ORDINALS[weekOfMonth(day) - 1]) || 'last'
  return t(`repeat.onWeekday.${ordinal}`, { weekday: weekdayName(weekdayOf(day), locale) })
}

/** "Every 2 weeks · Tuesday and Thursday". */
export function describeRepeat(repeat: Repeat, day: string, locale: string, t: TFunction): string {
  const { frequency, interval } = repeat
  const every = t(`repeat.every.${frequency}`, { count: Number(interval) })
  if (frequency === 'monthly') return `${every} · ${describeMonthly(monthlyWay(repeat, day), day, locale, t)}`
  if (frequency !== 'weekly') return every
  return `${every} · ${new Intl.ListFormat(locale).format(weekdaysOf(repeat, day).map((each) => weekdayName(each, locale)))}`
}
