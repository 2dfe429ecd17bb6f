import { compact, isObject, type JsonObject, textOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { MODES, STATUSES } from '../event/event.ts'
import { isAllDay, labelledStatus } from '../event/extensions.ts'
import { linkOf } from '../event/links.ts'
import { countryCode } from '../place/countries.ts'
import { ADDRESS, GEO, locationEntries } from '../place/place.ts'
import { EVENT, LEGACY_EVENT, readToken } from '../records/nsids.ts'

export const LINK_TYPE = `${EVENT}#uri`
export const MEDIA_TYPE = `${EVENT}#media`

const RENAMED_TYPES = new Map<unknown, string>([
  ['events.smokesignal.calendar.location#place', ADDRESS],
  ['events.smokesignal.calendar.location#virtual', LINK_TYPE],
])

function currentLink(entry: JsonObject): JsonObject {
  const { url, ...rest } = entry
  const uri = entry.uri ?? url
  const hasScheme = typeof uri === 'string' && URL.canParse(uri)
  return { $type: LINK_TYPE, ...rest, uri: hasScheme ? uri : (linkOf(entry) ?? uri) }
}

const asText = (value: unknown) => (typeof value === 'number' ? String(value) : value)

function currentLocation(original: JsonObject): JsonObject {
  const { type, ...untyped } = original
  const written = original.$type ?? type
  const entry: JsonObject = { ...(original.$type ? original : untyped), $type: RENAMED_TYPES.get(written) ?? written }
  if (entry.$type === LINK_TYPE) return currentLink(entry)
  if (entry.$type === ADDRESS) return { ...entry, country: countryCode(textOf(entry.country)) ?? entry.country }
  if (entry.$type !== GEO) return entry
  const { lat, lon, description, ...rest } = entry
  return {
    ...rest,
    latitude: asText(entry.latitude ?? lat),
    longitude: asText(entry.longitude ?? lon),
    ...(entry.name ? { description } : { name: description }),
  }
}

function eachEntry(entries: unknown, change: (entry: JsonObject) => JsonObject): unknown {
  if (!Array.isArray(entries)) return entries
  const kept = entries.flatMap((entry: unknown) =>
    isObject(entry) ? [compact(change(entry))] : entry === null ? [] : [entry],
  )
  return kept.length ? kept : undefined
}

function currentToken(value: unknown, known: readonly string[]): unknown {
  const token = value == null ? known[0] : readToken(value, known)
  return token ? `${EVENT}#${token}` : value
}

/** Lexicon's datetime, for a text that is known to be a real time. The library's check is too large for the launch. */
const LEXICON_DATETIME = /^\d{4}-\d\d-\d\dT(?!24)\d\d:\d\d:\d\d(\.\d{1,20})?(Z|(?!-00:00)[+-]\d\d:\d\d)$/

function currentTime(value: unknown): unknown {
  const instant = readInstant(value)
  return instant === undefined || LEXICON_DATETIME.test(String(value)) ? value : writeInstant(instant)
}

/**
 * The same event, spelt so that every app's reader accepts it: typed entries, full tokens, no nulls or floats.
 * Nothing it means changes, and unknown fields and entries stay.
 */
export function inCurrentShape(record: JsonObject): JsonObject {
  const legacy = record.$type === LEGACY_EVENT
  return compact({
    ...record,
    ...(legacy && { text: undefined, location: undefined }),
    $type: EVENT,
    description: record.description ?? record.text ?? '',
    createdAt: currentTime(record.createdAt),
    startsAt: currentTime(record.startsAt),
    endsAt: currentTime(record.endsAt),
    mode: currentToken(record.mode, MODES),
    status: currentToken(labelledStatus(record) ?? record.status, STATUSES),
    allDay: record.allDay === true ? isAllDay(record) || undefined : record.allDay,
    locations: eachEntry(locationEntries(record), currentLocation),
    uris: eachEntry(record.uris, currentLink),
    media: eachEntry(record.media, (entry) => ({ $type: MEDIA_TYPE, ...entry })),
  })
}
