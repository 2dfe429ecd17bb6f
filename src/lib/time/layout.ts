import { daysBetween, minuteOfDay } from './days.ts'
import { DAY, HOUR } from './instants.ts'
import { displayZone, endOf, isOneSitting, type Schedule } from './schedule.ts'
import { dayIn } from './zones.ts'

const MINUTES_A_DAY = 1440

export interface Span {
  first: string
  last: string
}

/** With no stated end, an event is drawn for an hour and on its first day only. */
const statedEnd = ({ startsAt = 0, endsAt }: Schedule) =>
  endsAt !== undefined && endsAt > startsAt ? endsAt : undefined

/** The days that an event touches. One that ends at midnight does not touch the next. */
export function spanOf(schedule: Schedule, viewerZone: string): Span | undefined {
  const { startsAt } = schedule
  if (startsAt === undefined) return undefined
  const zone = displayZone(schedule, viewerZone)
  return { first: dayIn(startsAt, zone), last: dayIn((statedEnd(schedule) ?? startsAt + 1) - 1, zone) }
}

/** Drawn as a bar across days, not as a block among the hours. */
export const isLong = (schedule: Schedule): boolean =>
  !!schedule.allDay || (statedEnd(schedule) ?? 0) - (schedule.startsAt ?? 0) >= DAY

/** The days on which a calendar lists an event. A night out belongs to the evening on which it starts. */
export function listedSpan(schedule: Schedule, viewerZone: string): Span | undefined {
  const span = spanOf(schedule, viewerZone)
  const { startsAt = 0, allDay } = schedule
  const isOneDay = !allDay && isOneSitting(startsAt, statedEnd(schedule) ?? startsAt, viewerZone)
  return span && isOneDay ? { ...span, last: span.first } : span
}

export const touches = (span: Span | undefined, day: string): boolean => !!span && span.first <= day && day <= span.last

interface Extent {
  from: number
  to: number
}

/** Gives each extent the lowest lane that is free, and the number of lanes among those that it overlaps. */
function inLanes<T extends Extent>(extents: T[]): (T & { lane: number; lanes: number })[] {
  const placed: (T & { lane: number; lanes: number })[] = []
  let groupStart = 0
  let laneEnds: number[] = []
  for (const extent of extents.toSorted((a, b) => a.from - b.from || b.to - a.to)) {
    if (laneEnds.every((end) => end <= extent.from)) [groupStart, laneEnds] = [placed.length, []]
    const free = laneEnds.findIndex((end) => end <= extent.from)
    const lane = free < 0 ? laneEnds.length : free
    laneEnds[lane] = extent.to
    placed.push({ ...extent, lane, lanes: 0 })
    for (const member of placed.slice(groupStart)) member.lanes = laneEnds.length
  }
  return placed
}

/** Events as bars over a week. `from` and `to` count days from its start, and `to` is exclusive. */
export function barsOf<T extends { event: Schedule }>(items: T[], week: string[], zone: string) {
  const [start = ''] = week
  const bars = items.flatMap((item) => {
    const span = listedSpan(item.event, zone)
    if (!span) return []
    const [from, to] = [
      Math.max(0, daysBetween(start, span.first)),
      Math.min(week.length, daysBetween(start, span.last) + 1),
    ]
    return from < to ? { item, from, to } : []
  })
  return inLanes(bars)
}

/** A day's timed events side by side, in minutes by the wall clock, so that 09:00 is at 09:00 on any day. */
export function blocksOf<T extends { event: Schedule }>(items: T[], day: string, zone: string, minMinutes: number) {
  const blocks = items.flatMap((item) => {
    const { startsAt = 0 } = item.event
    const span = spanOf(item.event, zone)
    if (!touches(span, day) || isLong(item.event)) return []
    const endsAt = statedEnd(item.event) ?? startsAt + HOUR
    const from = span?.first === day ? Math.min(minuteOfDay(startsAt, zone), MINUTES_A_DAY - minMinutes) : 0
    const to = dayIn(endsAt, zone) === day ? minuteOfDay(endsAt, zone) : MINUTES_A_DAY
    return { item, from, to: Math.max(to, from + minMinutes) }
  })
  return inLanes(blocks)
}

/** For each day of a week, how many names its column must hold side by side. A bar shares its name among its days. */
export function namesAcross<T extends { event: Schedule }>(
  items: T[],
  week: string[],
  zone: string,
  minMinutes: number,
) {
  const bars = barsOf(
    items.filter(({ event }) => isLong(event)),
    week,
    zone,
  )
  return week.map((day, i) =>
    Math.max(
      0,
      ...blocksOf(items, day, zone, minMinutes).map(({ lanes }) => lanes),
      ...bars.filter(({ from, to }) => from <= i && i < to).map(({ from, to }) => 1 / (to - from)),
    ),
  )
}

/** Whether someone cannot be at both. Festivals and all-day events leave room for other things. */
export function clash(a: Schedule, b: Schedule): boolean {
  if (a.startsAt === undefined || b.startsAt === undefined || isLong(a) || isLong(b)) return false
  return a.startsAt < (endOf(b) ?? 0) && b.startsAt < (endOf(a) ?? 0)
}
