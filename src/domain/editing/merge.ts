import { arrayOf, compact, type JsonObject, objectOf, sameJson } from '../../lib/json.ts'
import { unlabelledName } from '../event/extensions.ts'
import { linkOf, readEventLinks } from '../event/links.ts'
import { isPlaceEntry } from '../place/place.ts'
import type { Merge } from '../records/declaration.ts'
import { inCurrentShape } from './current-shape.ts'

/** A record cut into what a person thinks of as its fields. Keys that only make sense together share one. */
type Fields = Map<string, JsonObject>

const NESTED = ['additionalData', 'declined', 'confirmedGuests']

function split(record: JsonObject): Fields {
  const { name: _, status, statusLabel, startsAt, endsAt, timezone, allDay, ...rest } = record
  const { description, facets, locations, uris, $seal, preferences, ...others } = rest
  const { showInDiscovery, ...otherPreferences } = objectOf(preferences)
  const { joinLink } = readEventLinks(record, false)
  const isJoin = (entry: unknown) => joinLink !== undefined && linkOf(entry) === joinLink
  const name = unlabelledName(record)
  const fields: Fields = new Map<string, JsonObject>([
    ['name', { name }],
    ['status', { status, statusLabel: name === record.name ? undefined : statusLabel }],
    ['time', { startsAt, endsAt, timezone, allDay }],
    ['audience', { $seal, preferences: showInDiscovery === undefined ? undefined : { showInDiscovery } }],
    ['description', { description, facets }],
    ['place', { locations: arrayOf(locations).filter(isPlaceEntry) }],
    [
      'links',
      {
        locations: arrayOf(locations).filter((entry) => !isPlaceEntry(entry) && !isJoin(entry)),
        uris: arrayOf(uris).filter((entry) => !isJoin(entry)),
      },
    ],
    ['joinLink', { locations: arrayOf(locations).filter(isJoin), uris: arrayOf(uris).filter(isJoin) }],
  ])
  // The dot keeps another app's key, such as "time", apart from the names above.
  for (const [key, value] of Object.entries(otherPreferences))
    fields.set(`.preferences.${key}`, { preferences: { [key]: value } })
  for (const [key, value] of Object.entries(others)) {
    const inner = NESTED.includes(key) ? Object.entries(objectOf(value)) : []
    if (!inner.length) fields.set(`.${key}`, { [key]: value })
    for (const [innerKey, innerValue] of inner) fields.set(`.${key}.${innerKey}`, { [key]: { [innerKey]: innerValue } })
  }
  return fields
}

function join(fields: Iterable<JsonObject | undefined>): JsonObject {
  const entries = new Map<string, unknown>()
  for (const field of fields) {
    for (const [key, value] of Object.entries(field ?? {})) {
      const earlier = entries.get(key)
      if (value === undefined) continue
      if (earlier === undefined) entries.set(key, value)
      else if (Array.isArray(earlier)) entries.set(key, [...arrayOf(earlier), ...arrayOf(value)])
      else entries.set(key, { ...objectOf(earlier), ...objectOf(value) })
    }
  }
  const record = compact(Object.fromEntries(entries))
  const { name, statusLabel } = record
  return inCurrentShape(typeof statusLabel === 'string' ? { ...record, name: statusLabel + String(name) } : record)
}

function sameEntries(a: unknown, b: unknown): boolean {
  const [left, right] = [arrayOf(a), arrayOf(b)]
  return left.length === right.length && right.every((entry) => left.some((other) => sameJson(entry, other)))
}

/** Takes each field from the record that `pick` names. */
function combine(first: JsonObject, second: JsonObject, pick: (field: string) => 'first' | 'second'): JsonObject {
  const sides = { first: split(first), second: split(second) }
  const names = new Set([...sides.first.keys(), ...sides.second.keys()])
  const record = join([...names].map((field) => sides[pick(field)].get(field)))
  // Splitting regroups these arrays, and some apps give their first entry a meaning.
  for (const key of ['locations', 'uris']) {
    const intact = [first[key], second[key]].find((entries) => sameEntries(entries, record[key]))
    if (intact) record[key] = intact
  }
  return record
}

export function differingFields(a: JsonObject, b: JsonObject): string[] {
  const [left, right] = [split(inCurrentShape(a)), split(inCurrentShape(b))]
  return [...new Set([...left.keys(), ...right.keys()])].filter((key) => !sameJson(left.get(key), right.get(key)))
}

/** The event with these fields as `source` has them. */
export const withFields = (event: JsonObject, source: JsonObject, fields: readonly string[]): JsonObject =>
  combine(inCurrentShape(event), inCurrentShape(source), (field) => (fields.includes(field) ? 'second' : 'first'))

/** Three-way merge of an event, field by field. Fields named in `yielded` take their side. */
export function mergeEvent(base: JsonObject, mine: JsonObject, theirs: JsonObject, yielded: string[] = []): Merge {
  const [original, current] = [inCurrentShape(base), inCurrentShape(theirs)]
  if (sameJson(original, current)) return { record: mine, conflicts: [] }
  if (sameJson(mine, current)) return { record: current, conflicts: [] }

  const kept = differingFields(original, mine).filter((field) => !yielded.includes(field))
  const [changedThere, disputed] = [differingFields(original, current), differingFields(mine, current)]
  return {
    record: combine(mine, current, (field) => (kept.includes(field) ? 'first' : 'second')),
    conflicts: kept.filter((field) => changedThere.includes(field) && disputed.includes(field)),
  }
}
