import type { JsonObject } from '../../lib/json.ts'
import { addDays, daysBetween } from '../../lib/time/days.ts'
import type { Schedule } from '../../lib/time/schedule.ts'
import { wallTimesOf } from '../../lib/time/wall-times.ts'
import { dayIn } from '../../lib/time/zones.ts'
import { inCurrentShape } from '../editing/current-shape.ts'
import { blankDraft } from '../editing/draft.ts'
import { writeTimes } from '../editing/write-times.ts'
import { readEvent } from '../event/event.ts'

export const MAX_DAYS = 31

/** A conference's days, by its own clocks. None if it has no date. */
export function daysOf({ startsAt, endsAt }: Schedule, zone: string): string[] {
  if (startsAt === undefined) return []
  const first = dayIn(startsAt, zone)
  const last = dayIn(Math.max(startsAt, (endsAt ?? 0) - 1), zone)
  return Array.from({ length: Math.min(daysBetween(first, last) + 1, MAX_DAYS) }, (_, i) => addDays(first, i))
}

/** The conference, ending at the same time on the next day. */
export function withAnotherDay(record: JsonObject, zone: string): JsonObject {
  const when = wallTimesOf(readEvent(record) ?? {}, zone)
  const later = { ...when, endDate: addDays(when.endDate || when.startDate, 1), endTime: when.endTime || '18:00' }
  const draft = blankDraft(zone)
  const { fields, problems = [] } = writeTimes(record, { before: { ...draft, when }, after: { ...draft, when: later } })
  if (problems.length) throw new RangeError("That day skips the conference's end time. Set its dates in the editor")
  return inCurrentShape({ ...record, ...fields })
}
