import { type JsonObject, objectOf, sameJson } from '../../lib/json.ts'
import { mergeEvent, withFields } from '../editing/merge.ts'
import type { Merge } from '../records/declaration.ts'
import { onDay } from './dates.ts'
import { dayOfEvent } from './series.ts'

/** The field of a series that says which days it has. Its others are those of its template. */
export const SCHEDULE = 'schedule'

export const templateIn = (series: JsonObject): JsonObject => objectOf(series.template)

const scheduleOf = (series: JsonObject) => ({ rule: series.rule, first: series.first, keys: series.keys })
const startOf = (series: JsonObject): string => dayOfEvent(templateIn(series))

export const sameSchedule = (a: JsonObject, b: JsonObject): boolean =>
  sameJson(scheduleOf(a), scheduleOf(b)) && startOf(a) === startOf(b)

/** Three-way merge of a series: its schedule as a whole, and its template field by field. */
export function mergeSeries(base: JsonObject, mine: JsonObject, theirs: JsonObject): Merge {
  const leading = sameSchedule(base, mine) ? theirs : mine
  const aligned = (series: JsonObject) => onDay(templateIn(series), startOf(leading))
  const { record: template, conflicts } = mergeEvent(aligned(base), aligned(mine), aligned(theirs))
  const agree = sameSchedule(mine, theirs)
  const next = agree ? Math.max(Number(mine.next), Number(theirs.next)) : leading.next
  const disputed = !agree && leading === mine && !sameSchedule(base, theirs)
  return {
    record: { ...theirs, ...scheduleOf(leading), template, next },
    conflicts: disputed ? [SCHEDULE, ...conflicts] : conflicts,
  }
}

/** The series with these fields as `source` has them. */
export function withSeriesFields(series: JsonObject, source: JsonObject, fields: readonly string[]): JsonObject {
  const leading = fields.includes(SCHEDULE) ? source : series
  const aligned = (each: JsonObject) => onDay(templateIn(each), startOf(leading))
  const template = withFields(aligned(series), aligned(source), fields)
  return { ...series, ...scheduleOf(leading), next: leading.next, template }
}
