import type { Point } from '../../lib/geo/sphere.ts'
import { compact, isObject, type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { parseRecordUri } from '../records/uris.ts'

export const ADDRESS = 'community.lexicon.location.address'
export const GEO = 'community.lexicon.location.geo'
const FSQ = 'community.lexicon.location.fsq'
const H3 = 'community.lexicon.location.hthree'
const LEGACY_ADDRESS = 'events.smokesignal.calendar.location#place'

const MAX_PART = 300
const MAX_REFERENCES = 3

export interface Place {
  /** The venue. Some apps put the whole address here. */
  name?: string
  street?: string
  locality?: string
  region?: string
  postalCode?: string
  /** As written: an ISO code or a name. */
  country?: string
  point?: Point
  /** An H3 cell, left undecoded because the library is large; see `pointOf`. */
  cell?: string
}

/** Location records that an event refers to, by AT URI. */
export type ReferencedPlaces = Record<string, unknown>

/** Some importers leave the type out. Such an entry is whatever it has the parts of, unless it is only a link. */
function isOfType(entry: JsonObject, type: string): boolean {
  const written = entry.$type ?? entry.type
  return written
    ? written === type
    : [ADDRESS, GEO, H3].includes(type) &&
        (!(entry.uri ?? entry.url) || !!(entry.street ?? entry.locality ?? entry.latitude))
}

/** `locations`, or the legacy `location`, which may be a single entry. */
export function locationEntries(record: JsonObject): unknown[] {
  const entries = record.locations ?? record.location ?? []
  return Array.isArray(entries) ? entries : [entries]
}

/** The record that an entry points at, by strongRef or bare URI. */
function referenceOf(entry: unknown): string | undefined {
  const uri = isObject(entry) ? entry.uri : entry
  return typeof uri === 'string' && parseRecordUri(uri) ? uri : undefined
}

/** The AT URIs to fetch before the event's place can be read whole. */
export const placeReferences = (record: unknown): string[] =>
  locationEntries(objectOf(record))
    .flatMap((entry) => referenceOf(entry) ?? [])
    .slice(0, MAX_REFERENCES)

export const isPlaceEntry = (entry: unknown): boolean =>
  referenceOf(entry) !== undefined ||
  [ADDRESS, LEGACY_ADDRESS, GEO, FSQ, H3].some((type) => isObject(entry) && isOfType(entry, type))

function degrees(value: unknown, limit: number): number | undefined {
  const number = typeof value === 'number' ? value : Number(textOf(value) ?? Number.NaN)
  return Math.abs(number) <= limit ? number : undefined
}

function readPoint(entry: JsonObject): Point | undefined {
  const lat = degrees(entry.latitude ?? entry.lat, 90)
  const lon = degrees(entry.longitude ?? entry.lon ?? entry.lng, 180)
  return lat === undefined || lon === undefined ? undefined : { lat, lon }
}

/** One place from all of an event's entries, since apps describe it as an address, a point or both. */
export function readPlace(record: JsonObject, referenced: ReferencedPlaces = {}): Place | undefined {
  const entries = objectsOf(
    locationEntries(record).map((entry) => {
      const uri = referenceOf(entry)
      return uri ? referenced[uri] : entry
    }),
  )
  const ofType = (...types: string[]) => types.flatMap((type) => entries.filter((entry) => isOfType(entry, type)))
  const addresses = ofType(ADDRESS, LEGACY_ADDRESS)
  const address = addresses.find(({ street, locality, country }) => street ?? locality ?? country) ?? addresses[0] ?? {}
  const place = compact<Place>({
    name: [address, ...ofType(GEO, FSQ, H3)]
      .map((entry) => textOf(entry.name ?? entry.description, MAX_PART))
      .find(Boolean),
    street: textOf(address.street, MAX_PART),
    locality: textOf(address.locality, MAX_PART),
    region: textOf(address.region, MAX_PART),
    postalCode: textOf(address.postalCode, MAX_PART),
    country: textOf(address.country, MAX_PART),
    point: ofType(GEO, FSQ).map(readPoint).find(Boolean),
    cell: ofType(H3)
      .map((entry) => textOf(entry.value))
      .find((cell) => cell && /^8[\da-f]{14}$/i.test(cell)),
  })
  return Object.keys(place).length ? place : undefined
}

/** The shortest line that tells someone where to go. */
export function placeLabel({ name, street, locality, region, country }: Place): string | undefined {
  const spot = name ?? street
  const town = locality ?? region ?? (spot ? undefined : country)
  return spot && town && !spot.includes(town) ? `${spot}, ${town}` : (spot ?? town)
}
