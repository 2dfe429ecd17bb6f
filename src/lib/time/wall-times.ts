import { Temporal } from 'temporal-polyfill'
import type { Schedule } from './schedule.ts'

/** An event's times as a person types them: YYYY-MM-DD and HH:MM, or empty. */
export interface WallTimes {
  startDate: string
  startTime: string
  /** For an all-day event, its last day. */
  endDate: string
  endTime: string
  timezone: string
  allDay: boolean
}

const DEFAULT_START = '18:00'
const DEFAULT_END = '20:00'

const zoned = (instant: number, zone: string) =>
  Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone)

function wall(instant: number | undefined, zone: string): [date: string, time: string] {
  if (instant === undefined) return ['', '']
  const moment = zoned(instant, zone)
  return [moment.toPlainDate().toString(), moment.toPlainTime().toString({ smallestUnit: 'minute' })]
}

export function wallTimesOf({ startsAt, endsAt, timezone, allDay = false }: Schedule, viewerZone: string): WallTimes {
  const zone = timezone ?? (allDay ? 'UTC' : viewerZone)
  const [startDate, startTime] = wall(startsAt, zone)
  const [endDate, endTime] = wall(allDay && endsAt !== undefined ? endsAt - 1 : endsAt, zone)
  return allDay
    ? { startDate, startTime: DEFAULT_START, endDate, endTime: DEFAULT_END, timezone: zone, allDay }
    : { startDate, startTime, endDate, endTime, timezone: zone, allDay }
}

export const coversWholeDays = (startTime?: string, endTime?: string): boolean =>
  startTime === '00:00' && endTime === '23:59'

/** This evening, or tomorrow's once the afternoon is late. */
export function suggestedWallTimes(now: number, timezone: string): WallTimes {
  const moment = zoned(now, timezone)
  const date = moment
    .toPlainDate()
    .add({ days: moment.hour < 16 ? 0 : 1 })
    .toString()
  return { startDate: date, startTime: DEFAULT_START, endDate: date, endTime: DEFAULT_END, timezone, allDay: false }
}

function plain(date: string, time: string): Temporal.PlainDateTime | undefined {
  if (!/^\d{4}-\d\d-\d\d$/.test(date) || date < '1900') return undefined
  try {
    return Temporal.PlainDateTime.from(`${date}T${time}`)
  } catch {
    return undefined
  }
}

/** The instant of a wall time; the first, where clocks go back. `skipped` where clocks jump over it. */
export function instantAt(date: string, time: string, zone: string): number | 'incomplete' | 'skipped' {
  const wanted = plain(date, time)
  if (!wanted) return 'incomplete'
  const moment = wanted.toZonedDateTime(zone)
  return moment.toPlainDateTime().equals(wanted) ? moment.epochMilliseconds : 'skipped'
}

/** The first instant of the day that is `laterDays` after `date`. Not every day starts at 00:00. */
export function dayStart(date: string, zone: string, laterDays = 0): number | 'incomplete' {
  return (
    plain(date, '00:00')?.toPlainDate().add({ days: laterDays }).toZonedDateTime(zone).epochMilliseconds ?? 'incomplete'
  )
}

/** The same time on the clocks, some days on. */
export const daysLater = (instant: number, days: number, zone: string): number =>
  zoned(instant, zone).add({ days }).epochMilliseconds

export const hasFullStart = ({ startDate, startTime }: WallTimes): boolean => !!plain(startDate, startTime)

/**
 * Moves the start and takes the end along, so that the event keeps its length. Typing passes through incomplete
 * starts, so the length is read from `lastFull`. With no start date there is no end either.
 */
export function moveStart(
  times: WallTimes,
  start: Partial<Pick<WallTimes, 'startDate' | 'startTime'>>,
  lastFull = times,
): WallTimes {
  const moved = { ...times, ...start }
  const from = plain(lastFull.startDate, lastFull.startTime)
  const to = plain(moved.startDate, moved.startTime)
  if (from && !moved.startDate) return { ...moved, endDate: '', endTime: '' }
  if (!to) return moved
  if (!from) return moved.endDate && moved.endDate < moved.startDate ? { ...moved, endDate: moved.startDate } : moved

  const { endDate, endTime } = lastFull
  const end = plain(endDate, endTime || '00:00')
  if (!end) return { ...moved, endDate, endTime }
  const movedEnd = end.add(endTime ? from.until(to) : from.toPlainDate().until(to.toPlainDate()))
  return {
    ...moved,
    endDate: movedEnd.toPlainDate().toString(),
    endTime: endTime && movedEnd.toPlainTime().toString({ smallestUnit: 'minute' }),
  }
}

/** An end time earlier than the start, on the same date, means the next morning. */
export function rollOvernight(times: WallTimes): WallTimes {
  const { startDate, startTime, endDate, endTime } = times
  const start = plain(startDate, startTime)
  if (!start || !endTime || endTime >= startTime || (endDate || startDate) !== startDate) return times
  return { ...times, endDate: start.toPlainDate().add({ days: 1 }).toString() }
}

/** A night that runs past midnight is one day, and gets its morning back with its times. */
export function withAllDay(times: WallTimes, allDay: boolean): WallTimes {
  if (!allDay) return rollOvernight({ ...times, allDay })
  const oneDay = { ...times, endDate: times.startDate }
  const isOneNight = rollOvernight(oneDay).endDate === times.endDate
  return { ...(isOneNight ? oneDay : times), allDay }
}
