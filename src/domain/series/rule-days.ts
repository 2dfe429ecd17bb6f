// A series has only these few kinds of rule. A library for all of iCalendar's would be a fifth of the service worker.
import { addDays, monthStart, weekdayOf } from '../../lib/time/days.ts'
import { monthlyWay, type Repeat, weekdaysOf, weekOfMonth } from './repeat.ts'

const LAST_YEAR = '2999'

/** The day of a month that is like `start`. Some months have none. */
function dayInMonth(month: string, start: string, way: Repeat['monthly']): string | undefined {
  const first = addDays(month, (weekdayOf(start) - weekdayOf(month) + 7) % 7)
  const candidates = {
    date: [addDays(month, Number(start.slice(-2)) - 1)],
    weekday: [addDays(first, 7 * (weekOfMonth(start) - 1))],
    lastWeekday: [addDays(first, 28), addDays(first, 21)],
  }
  return candidates[way].find((day) => monthStart(day) === month)
}

/** The day, week, month or year that is `steps` after the start's: how it begins, and the rule's days in it. */
function periodAt(repeat: Repeat, start: string, steps: number): [begins: string, ...days: (string | undefined)[]] {
  if (repeat.frequency === 'daily') return [addDays(start, steps), addDays(start, steps)]
  if (repeat.frequency === 'weekly') {
    const monday = addDays(start, 7 * steps + 1 - weekdayOf(start))
    return [monday, ...weekdaysOf(repeat, start).map((weekday) => addDays(monday, weekday - 1))]
  }
  const isYearly = repeat.frequency === 'yearly'
  const month = monthStart(start, isYearly ? 12 * steps : steps)
  return [month, dayInMonth(month, start, isYearly ? 'date' : monthlyWay(repeat, start))]
}

/** A rule's days from `start` on, were it never to stop. They belong to no zone, so no clock change can move one. */
export function* daysOfRule(repeat: Repeat, start: string): Generator<string> {
  for (let steps = 0; ; steps += Math.max(1, Number(repeat.interval) || 1)) {
    const [begins, ...days] = periodAt(repeat, start, steps)
    if (begins > LAST_YEAR) return
    for (const day of days) if (day && day >= start) yield day
  }
}
