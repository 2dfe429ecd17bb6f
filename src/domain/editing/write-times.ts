import { type JsonObject, sameJson } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { dayStart, instantAt, type WallTimes } from '../../lib/time/wall-times.ts'
import { readZone } from '../../lib/time/zones.ts'
import type { DraftProblem, Edit, Patch } from './draft.ts'

type Resolved = number | undefined | 'incomplete' | 'skipped'

function startOf({ startDate, startTime, timezone, allDay }: WallTimes): Resolved {
  if (!startDate) return undefined
  return allDay ? dayStart(startDate, timezone) : instantAt(startDate, startTime, timezone)
}

function endOf({ startDate, endDate, endTime, timezone, allDay }: WallTimes): Resolved {
  if (allDay) return endDate || startDate ? dayStart(endDate || startDate, timezone, 1) : undefined
  if (endTime) return instantAt(endDate || startDate, endTime, timezone)
  return endDate && endDate !== startDate ? 'incomplete' : undefined
}

/**
 * A time that was not touched keeps its exact text. Reading it back from the fields would drop its seconds and
 * could move it an hour, on the night that clocks go back.
 */
export function writeTimes(record: JsonObject, { before, after }: Edit): Patch {
  const { when } = after
  if (sameJson(before.when, when)) return {}
  if (!readZone(when.timezone)) return { problems: [{ field: 'timezone', reason: 'unknownZone' }] }

  const problems: DraftProblem[] = []
  const write = (field: 'start' | 'end', resolve: typeof startOf, written: unknown): unknown => {
    const instant = resolve(when)
    if (typeof instant === 'string') return void problems.push({ field, reason: instant })
    if (instant === undefined) return undefined
    return instant === resolve(before.when) && written ? written : writeInstant(instant)
  }
  const startsAt = write('start', startOf, record.startsAt)
  const endsAt = write('end', endOf, record.endsAt)
  // Other apps drop an event with no start, so only one that is still being planned or is put off may lack it.
  const mayBeUndated = after.status === 'planned' || after.status === 'postponed'
  if (!when.startDate && (endsAt || !mayBeUndated)) problems.push({ field: 'start', reason: 'required' })
  if ((readInstant(endsAt) ?? Infinity) <= (readInstant(startsAt) ?? -Infinity)) {
    problems.push({ field: 'end', reason: 'beforeStart' })
  }
  return { fields: { startsAt, endsAt, timezone: when.timezone, allDay: when.allDay || undefined }, problems }
}
