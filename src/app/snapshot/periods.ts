import { livedTimes, type Schedule } from '../../lib/time/schedule.ts'

export const DAYS_AHEAD = 8
const MAX_PERIODS = 24

export interface Period {
  from: number
  until: number
}

/** The coming stretches of time in which an agenda looks the same: it changes at midnight, and as events start and end. */
export function steadyPeriods(events: Schedule[], now: number): Period[] {
  const midnights = Array.from({ length: DAYS_AHEAD }, (_, day) => new Date(now).setHours(24 * (day + 1), 0, 0, 0))
  const last = Math.max(...midnights)
  const changes = [...midnights, ...events.flatMap(livedTimes)]
  const ends = [...new Set(changes)].filter((moment) => moment > now && moment <= last).toSorted((a, b) => a - b)
  return ends.slice(0, MAX_PERIODS).map((until, i) => ({ from: ends[i - 1] ?? now, until }))
}
