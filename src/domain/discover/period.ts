import { addDays, minuteOfDay, weekdayOf } from '../../lib/time/days.ts'
import { DAY, HOUR, MINUTE } from '../../lib/time/instants.ts'
import { isLong, type Span, spanOf } from '../../lib/time/layout.ts'
import { endOf, hasEnded, type Schedule } from '../../lib/time/schedule.ts'
import { dayIn } from '../../lib/time/zones.ts'

/** Some days in the viewer's zone, or only their evenings. */
export type Period = Span & { evening?: boolean }

/** An event is in the evening if it starts from the first of these hours, or goes on past the second. */
const [EVENING_STARTS, EVENING_IS_UNDER_WAY] = [17 * HOUR, 20 * HOUR]
/** Until this hour it is still the night before. */
const NIGHT_ENDS = 3 * HOUR

/** The day whose evening is the next, or is still going on. */
export const eveningDay = (instant: number, zone: string): string => dayIn(instant - NIGHT_ENDS, zone)

/** The coming Saturday and Sunday, or what is left of them. */
export function weekendFrom(day: string): Span {
  const sunday = addDays(day, 7 - weekdayOf(day))
  return { first: day === sunday ? sunday : addDays(sunday, -1), last: sunday }
}

function eveningOf(event: Schedule, zone: string): Span | undefined {
  const { startsAt } = event
  if (startsAt === undefined || isLong(event)) return undefined
  const start = minuteOfDay(startsAt - NIGHT_ENDS, zone) * MINUTE + NIGHT_ENDS
  const end = start + (endOf(event) ?? startsAt) - startsAt
  const day = eveningDay(startsAt, zone)
  return start >= EVENING_STARTS || end > EVENING_IS_UNDER_WAY ? { first: day, last: day } : undefined
}

/** Tests whether any of an event falls in the period. */
export function periodFilter({ first, last, evening }: Period, zone: string): (event: Schedule) => boolean {
  // Working out an event's days is slow, and no zone is two days from UTC.
  const [from, until] = [Date.parse(first) - 2 * DAY, Date.parse(last) + 3 * DAY]
  return (event) => {
    if ((event.startsAt ?? Infinity) >= until || hasEnded(event, from)) return false
    const span = evening ? eveningOf(event, zone) : spanOf(event, zone)
    return !!span && span.first <= last && span.last >= first
  }
}

/** Out by an hour on a day when the clocks change. */
function midnightOf(day: string, zone: string): number {
  const utc = Date.parse(day)
  const offset = Date.parse(dayIn(utc, zone)) + minuteOfDay(utc, zone) * MINUTE - utc
  return utc - offset
}

/** A range of instants that every event in the period overlaps, for asking the index. */
export const rangeAround = ({ first, last, evening }: Period, zone: string) => ({
  start: midnightOf(first, zone) + (evening ? EVENING_STARTS : 0) - HOUR,
  end: midnightOf(last, zone) + DAY + (evening ? NIGHT_ENDS : 0) + HOUR,
})
