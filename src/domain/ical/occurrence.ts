import { writeInstant } from '../../lib/time/instants.ts'
import type { Schedule } from '../../lib/time/schedule.ts'
import type { Details } from './details.ts'
import { endAt, instantAt, type Moment, type Timing } from './timing.ts'

/** One time that an event happens. All-day times are midnights in UTC, with no `timezone`. */
export interface Occurrence extends Details, Schedule {
  startsAt: number
  allDay: boolean
  /** For a member of a series, its start before any move, as a date or a UTC time. With `uid`, its identity. */
  recurrenceId?: string
  /** Tells apart events that were given one UID, as a conference's talks often are. */
  slot?: string
  /** For a date that follows the one rule of its series: that rule without its UNTIL, and what it does after the period. */
  rule?: { pattern: string; after: 'same' | 'nothing' | 'unknown' }
  /** For an entry of a calendar at Google or Outlook: its ID there, its series', and whether it takes up its time. */
  remote?: { id: string; seriesId?: string; isBusy: boolean }
}

/** From one instant up to, but not including, another. */
export interface Period {
  from: number
  to: number
}

/** The occurrence, if it overlaps the period. `original` is its place in a series. */
export function occurrenceIn(
  period: Period,
  details: Details,
  timing: Timing,
  original?: Moment,
): Occurrence | undefined {
  const { zone, isDate } = timing.start
  const startsAt = instantAt(timing.start)
  if (startsAt >= period.to) return undefined
  const endsAt = endAt(timing)
  if (startsAt < period.from && (endsAt ?? startsAt) <= period.from) return undefined
  const recurrenceId = original && writeInstant(instantAt(original)).slice(0, original.isDate ? 10 : undefined)
  return { startsAt, endsAt, timezone: zone.nameAt(startsAt), allDay: isDate, recurrenceId, ...details }
}
