import { addDays, minuteOfDay } from '../../lib/time/days.ts'
import { HOUR, MINUTE } from '../../lib/time/instants.ts'
import { endOf, type Schedule } from '../../lib/time/schedule.ts'
import { dayIn } from '../../lib/time/zones.ts'

/** A party that lasts until noon is still one night. */
const LONGEST_SITTING = 18 * HOUR
/** Until this time on the clock, the night belongs to the day before. */
const TURN_OF_DAY = 5 * 60
/** Every zone's clock is a whole number of these from UTC. */
const QUARTER = 15 * MINUTE

/** The date, as YYYY-MM-DD, that a check-in counts for. It is always empty for an event of one day. */
export type DayOf = (instant: number) => string

/** Someone who comes before the first day or after the last counts for that day. Doors stand in the event's zone. */
export function doorDays(event: Schedule, deviceZone = new Intl.DateTimeFormat().resolvedOptions().timeZone): DayOf {
  const { startsAt, timezone, allDay } = event
  const endsAt = endOf(event)
  if (startsAt === undefined || endsAt === undefined || endsAt - startsAt <= LONGEST_SITTING) return () => ''
  const zone = timezone ?? deviceZone
  const dateAt = (instant: number) => addDays(dayIn(instant, zone), minuteOfDay(instant, zone) < TURN_OF_DAY ? -1 : 0)
  const datesZone = timezone ?? (allDay ? 'UTC' : zone)
  const first = dayIn(startsAt, datesZone)
  const last = allDay ? dayIn(endsAt - 1, datesZone) : dateAt(endsAt - 1)
  if (last <= first) return () => ''

  // Asking `Intl` about each of thousands of check-ins would take seconds.
  const known = new Map<number, string>()
  return (instant) => {
    const quarter = Math.floor(instant / QUARTER)
    const date = known.get(quarter) ?? dateAt(instant)
    known.set(quarter, date)
    if (date < first) return first
    return date > last ? last : date
  }
}
