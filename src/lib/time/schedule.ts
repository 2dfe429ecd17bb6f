import { DAY, HOUR } from './instants.ts'
import { dayIn } from './zones.ts'

/** When an event happens, in epoch milliseconds. */
export interface Schedule {
  startsAt?: number
  endsAt?: number
  timezone?: string
  /** The times are midnights in `timezone` and the end is exclusive. */
  allDay?: boolean
}

/** How long an event with no stated end counts as under way. */
const ASSUMED_LENGTH = 3 * HOUR

/** When the event is over; undefined if it has no date. */
export function endOf({ startsAt, endsAt, allDay }: Schedule): number | undefined {
  if (startsAt === undefined) return endsAt
  if (endsAt !== undefined && endsAt > startsAt) return endsAt
  return startsAt + (allDay ? DAY : ASSUMED_LENGTH)
}

export const hasEnded = (schedule: Schedule, now: number): boolean => (endOf(schedule) ?? Infinity) <= now

export const isUnderWay = (schedule: Schedule, now: number): boolean =>
  (schedule.startsAt ?? Infinity) <= now && !hasEnded(schedule, now)

/** The zone to show dates in. An all-day event keeps its dates wherever it is seen from. */
export const displayZone = ({ allDay, timezone }: Schedule, viewerZone: string): string =>
  allDay ? (timezone ?? 'UTC') : viewerZone

/** The day an agenda lists the event under: its first, or today while it is under way. */
export function agendaDay(schedule: Schedule, viewerZone: string, now: number): string | undefined {
  if (schedule.startsAt === undefined) return undefined
  const first = dayIn(schedule.startsAt, displayZone(schedule, viewerZone))
  const today = dayIn(now, viewerZone)
  return first < today && !hasEnded(schedule, now) ? today : first
}

/** Soonest first, undated last. */
export const bySoonest = (a: Schedule, b: Schedule): number =>
  (a.startsAt ?? Number.MAX_SAFE_INTEGER) - (b.startsAt ?? Number.MAX_SAFE_INTEGER)
