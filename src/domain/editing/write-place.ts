import { arrayOf, compact, type JsonObject, objectsOf, sameJson, textOf } from '../../lib/json.ts'
import { ADDRESS, GEO, isPlaceEntry } from '../place/place.ts'
import { type Edit, type Patch, type PlaceDraft, placeDraft } from './draft.ts'

const degrees = (value: number) => String(Number(value.toFixed(6)))

function placeEntries(place: PlaceDraft, previous: JsonObject[]): JsonObject[] {
  const { point, country } = place
  const name = textOf(place.name)
  const lines = {
    street: textOf(place.street),
    locality: textOf(place.locality),
    region: textOf(place.region),
    postalCode: textOf(place.postalCode),
  }
  const entry = ($type: string, fields: JsonObject) =>
    compact({ ...previous.find((old) => old.$type === $type), $type, name, ...fields })
  // The editor suggests a country, so one alone is not a place.
  const hasAddress = Object.values(lines).some(Boolean) || (name !== undefined && (country !== '' || !point))
  return [
    ...(hasAddress ? [entry(ADDRESS, { ...lines, country })] : []),
    ...(point ? [entry(GEO, { latitude: degrees(point.lat), longitude: degrees(point.lon) })] : []),
  ]
}

export function writePlace(record: JsonObject, { before, after }: Edit): Patch {
  const wentOnline = after.mode === 'virtual' && before.mode !== 'virtual'
  const place = wentOnline ? placeDraft() : after.place
  if (!wentOnline && sameJson(before.place, place)) return {}

  const entries = arrayOf(record.locations)
  const previous = objectsOf(entries.filter(isPlaceEntry))
  const written = placeEntries(place, previous)
  if (written[0]?.$type === ADDRESS && !place.country) return { problems: [{ field: 'country', reason: 'required' }] }

  // A Foursquare ID or an H3 cell still holds after a change of name, but not after a move.
  const renamedOnly = written.length > 0 && sameJson({ ...before.place, name: '' }, { ...place, name: '' })
  const stillTrue = previous
    .filter((entry) => renamedOnly && !entry.uri && entry.$type !== ADDRESS && entry.$type !== GEO)
    .map((entry) => compact({ ...entry, name: entry.name && textOf(place.name) }))
  return { fields: { locations: [...written, ...stillTrue, ...entries.filter((entry) => !isPlaceEntry(entry))] } }
}
