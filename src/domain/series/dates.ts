import { Temporal } from 'temporal-polyfill'
import { compact, type JsonObject } from '../../lib/json.ts'
import { addDays, daysBetween, weekdayOf } from '../../lib/time/days.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { isAllDay } from '../event/extensions.ts'
import { type Repeat, readRule, weekdaysOf } from './repeat.ts'
import { daysOfRule } from './rule-days.ts'
import { dayOfEvent, type Series, zoneOfEvent } from './series.ts'

/** An open-ended series is written this far ahead: half a year, but within these numbers of dates. */
const HORIZON = { days: 183, fewest: 3, most: 60 }
/** One that ends is written whole, up to this many dates ahead. */
const MOST_IF_FINITE = 100

/** A rule's days, for as long as `wanted` says. */
export function datesOf(repeat: Repeat, start: string, wanted: (date: string, index: number) => boolean): string[] {
  const count = repeat.ends === 'after' ? Number(repeat.count) : Infinity
  const dates: string[] = []
  for (const date of daysOfRule(repeat, start)) {
    if ((repeat.ends === 'on' && date > repeat.until) || dates.length >= count || !wanted(date, dates.length)) break
    dates.push(date)
  }
  return dates
}

/** The day that a series' rule has for an occurrence, were it never to stop. One from before that rule has none. */
export function plannedDay({ rule, first, template }: Series, index: number): string | undefined {
  const start = dayOfEvent(template)
  const repeat = readRule(rule, start)
  return repeat && datesOf({ ...repeat, ends: 'never' }, start, (_, i) => first + i <= index)[index - first]
}

/** The series' rule from one of its occurrences onwards, as seen from the day that the rule has for it. */
export function repeatFrom(series: Series, event: JsonObject, index: number): Repeat | undefined {
  const { rule, first, template } = series
  const [start, day, planned] = [dayOfEvent(template), dayOfEvent(event), plannedDay(series, index)]
  if (planned) {
    const repeat = readRule(rule, planned, index - first)
    return repeat && day !== planned ? { ...repeat, moved: { from: planned, to: day } } : repeat
  }
  // An earlier date takes the place of the rule's first day, unless the rule has its weekday too.
  const whole = readRule(rule, start)
  const fits = whole && day && weekdaysOf(whole, start).includes(weekdayOf(day))
  return readRule(rule, fits ? day : start, index - first)
}

/** An event's times on another day, at the same time by the clocks of its zone. One that they skip moves later. */
export function timesOn(event: JsonObject, day: string): JsonObject {
  const zone = zoneOfEvent(event)
  const days = daysBetween(dayOfEvent(event), day)
  const [start, end] = [event.startsAt, event.endsAt].map(readInstant)
  const allDay = isAllDay(event) || undefined
  const moved = (instant: number) => {
    const wall = Temporal.Instant.fromEpochMilliseconds(instant)
      .toZonedDateTimeISO(zone)
      .toPlainDateTime()
      .add({ days })
    return (allDay ? wall.toPlainDate() : wall).toZonedDateTime(zone).epochMilliseconds
  }
  if (start === undefined) return {}
  const startsAt = moved(start)
  // A start that was pushed past a skipped hour must not overtake its end.
  const endsAt = end === undefined ? undefined : moved(end) > startsAt ? moved(end) : startsAt + end - start
  const { timezone } = event
  return {
    startsAt: writeInstant(startsAt),
    endsAt: endsAt === undefined ? undefined : writeInstant(endsAt),
    timezone,
    allDay,
  }
}

/** The event on another day. One that has no start, or is given no day, stays as it is. */
export const onDay = (event: JsonObject, day: string): JsonObject =>
  day && day !== dayOfEvent(event) ? compact({ ...event, ...timesOn(event, day) }) : event

/** The occurrences that should exist by `today` and have not been written. Those that are already past are left out. */
export function dueOccurrences(
  { rule, template, first, next }: Series,
  today: string,
): { index: number; date: string }[] {
  const start = dayOfEvent(template)
  const repeat = readRule(rule, start)
  if (!repeat) return []
  const horizon = addDays(start > today ? start : today, HORIZON.days)
  let ahead = 0
  const isNear = (date: string) =>
    repeat.ends === 'never'
      ? ahead <= HORIZON.fewest || (ahead <= HORIZON.most && date <= horizon)
      : ahead <= MOST_IF_FINITE
  return datesOf(repeat, start, (date) => date < today || (++ahead > 0 && isNear(date)))
    .map((date, i) => ({ index: first + i, date }))
    .filter(({ index, date }) => index >= next && date >= today)
}
