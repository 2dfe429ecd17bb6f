import { compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { isDay } from '../../lib/time/days.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { dayIn, readZone } from '../../lib/time/zones.ts'
import { readRule } from './repeat.ts'

/** Which occurrences a change is for. */
export const SCOPES = ['this', 'following', 'all'] as const
export type Scope = (typeof SCOPES)[number]

/** A series record. Its lexicon says what each field is. */
export interface Series {
  rule: string
  template: JsonObject
  first: number
  next: number
  keys: string
}

export const zoneOfEvent = (event: JsonObject): string => readZone(event.timezone) ?? 'UTC'

/** The day on which an event starts, in its own zone. Empty if it has no start. */
export function dayOfEvent(event: JsonObject): string {
  const start = readInstant(event.startsAt)
  return start === undefined ? '' : dayIn(start, zoneOfEvent(event))
}

/** Other apps would send a buyer for any date to the page that sells this one. */
function withoutBuyLink(event: JsonObject): JsonObject {
  const { externalSource, ...data } = objectOf(event.additionalData)
  if (!/\/e\/[^/]+\/buy$/.test(textOf(objectOf(externalSource).url) ?? '')) return event
  return { ...event, additionalData: Object.keys(data).length ? data : undefined }
}

/** Without what belongs to one occurrence alone. An imported series' own `imported` names no date. */
export function templateOf(event: JsonObject): JsonObject {
  const imported = objectOf(event.imported).id ? undefined : event.imported
  return compact({
    ...withoutBuyLink(event),
    series: undefined,
    declined: undefined,
    confirmedGuests: undefined,
    imported,
  })
}

const isIndex = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0

/** Undefined unless more occurrences could be made from it. */
export function readSeries(record: unknown): Series | undefined {
  const { first, next, ...fields } = objectOf(record)
  const [rule, keys, template] = [textOf(fields.rule), textOf(fields.keys), objectOf(fields.template)]
  const start = dayOfEvent(template)
  const sound = rule && keys && isDay(start) && readRule(rule, start) && isIndex(first) && isIndex(next)
  return sound ? { rule, keys, template, first, next } : undefined
}
