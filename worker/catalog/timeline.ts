import { DAY, HOUR } from '../../src/lib/time/instants.ts'
import { endEverywhere, type Schedule } from '../../src/lib/time/schedule.ts'

/** Later than any date that a record can hold. It is the start and end of an undated event. */
export const NEVER = 1e15

/**
 * The longest event in each class of duration. An event that is under way started no longer ago than that, so each
 * class can be read from a known start. There are five because D1 allows five terms in a compound SELECT.
 */
export const SPAN_LIMITS = [6 * HOUR, 2 * DAY, 16 * DAY, 128 * DAY, 2 * NEVER]

/** Events that ended before this may have been archived. */
export const archiveBefore = (now: number): number => now - HOUR

/** The Worker is in no zone, so it waits for the last one. */
export const isOverEverywhere = (schedule: Schedule, now: number): boolean => (endEverywhere(schedule) ?? NEVER) <= now

/** The columns that order an event and test it for overlap. */
export function timelineOf(schedule: Schedule, now: number) {
  const starts = schedule.startsAt ?? schedule.endsAt ?? NEVER
  const ends = endEverywhere(schedule) ?? NEVER
  const span = SPAN_LIMITS.findIndex((limit) => ends - starts <= limit)
  return { starts, ends, span, archived: ends < archiveBefore(now) }
}
