import { DAY, HOUR, writeInstant } from './instants.ts'
import { dayIn, isUtc } from './zones.ts'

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

/** When the event is over, by its times as they are written; undefined if it has no date. */
export function endOf({ startsAt, endsAt, allDay }: Schedule): number | undefined {
  if (startsAt === undefined) return endsAt
  if (endsAt !== undefined && endsAt > startsAt) return endsAt
  return startsAt + (allDay ? DAY : ASSUMED_LENGTH)
}

/** Dates with no zone, as iCalendar has them, are written in UTC. They begin and end at each person's own midnight. */
const isFloating = ({ allDay, timezone = 'UTC' }: Schedule) => allDay && isUtc(timezone)

/** When this device's clocks say what those of UTC do at an instant. A time with no offset is parsed as local. */
const onOwnClock = (instant: number) => Date.parse(writeInstant(instant).slice(0, -1))

/** When the event starts and is over for whoever holds this device. What has no date never comes. */
export function livedTimes(schedule: Schedule): [start: number, end: number] {
  const lived = (instant?: number) =>
    instant === undefined ? Infinity : isFloating(schedule) ? onOwnClock(instant) : instant
  return [lived(schedule.startsAt), lived(endOf(schedule))]
}

/** When the event is over in every zone. This is the end to store, since a device can travel. */
export const endEverywhere = (schedule: Schedule): number | undefined => {
  const end = endOf(schedule)
  return end !== undefined && isFloating(schedule) ? end + 12 * HOUR : end
}

export const hasEnded = (schedule: Schedule, now: number): boolean => livedTimes(schedule)[1] <= now

export const isUnderWay = (schedule: Schedule, now: number): boolean =>
  livedTimes(schedule)[0] <= now && !hasEnded(schedule, now)

/** The zone to show dates in. An all-day event keeps its dates wherever it is seen from. */
export const displayZone = ({ allDay, timezone }: Schedule, viewerZone: string): string =>
  allDay ? (timezone ?? 'UTC') : viewerZone

/** A night out is still one evening: it is over by six the next morning, and has not gone round the clock. */
export const isOneSitting = (startsAt: number, endsAt: number, zone: string): boolean =>
  endsAt - startsAt < DAY &&
  dayIn(endsAt - 1 - (endsAt - startsAt <= 18 * HOUR ? 6 * HOUR : 0), zone) <= dayIn(startsAt, zone)

/** The day an agenda lists the event under: its first, or today while it is under way. */
export function agendaDay(schedule: Schedule, viewerZone: string, now: number): string | undefined {
  if (schedule.startsAt === undefined) return undefined
  const first = dayIn(schedule.startsAt, displayZone(schedule, viewerZone))
  const today = dayIn(now, viewerZone)
  return (first < today ? !hasEnded(schedule, now) : isUnderWay(schedule, now)) ? today : first
}

/** Soonest first, undated last. */
export const bySoonest = (a: Schedule, b: Schedule): number =>
  (a.startsAt ?? Number.MAX_SAFE_INTEGER) - (b.startsAt ?? Number.MAX_SAFE_INTEGER)

/** What a calendar orders an event by: its start, or its first date if it lasts all day. It is the same in any zone. */
export const calendarPosition = (schedule: Schedule): number | string =>
  schedule.allDay && schedule.startsAt !== undefined
    ? dayIn(schedule.startsAt, displayZone(schedule, 'UTC'))
    : (schedule.startsAt ?? Number.MAX_SAFE_INTEGER)

/** Where a position falls on this device. A date comes just ahead of whatever starts at its midnight. */
export const instantOfPosition = (position: number | string): number =>
  typeof position === 'string' ? onOwnClock(Date.parse(position)) - 0.5 : position

/** Day by day as this device counts them, with each day's all-day events first, and the undated last. */
export const inCalendarOrder = <Item extends { event: Schedule }>(items: Item[]): Item[] =>
  items
    .map((item) => ({ item, at: instantOfPosition(calendarPosition(item.event)) }))
    .toSorted((a, b) => a.at - b.at)
    .map(({ item }) => item)
