import type { Point } from '../../lib/geo/sphere.ts'
import { countryCode } from './countries.ts'
import { nameKey } from './place-names.ts'
import type { Place } from './place.ts'
import { regionCodes } from './regions.ts'

interface Town extends Point {
  country: string
  region: string
}

/**
 * Finds towns with no network. `table` has a line for each town: its `nameKey`, country code, region code, latitude,
 * longitude and reach in km, between tabs, sorted by key and then largest first. It is searched where it lies.
 */
function townsNamed(table: string, key: string): Town[] {
  const prefix = `${key}\t`
  let [low, high] = [0, table.length]
  while (low < high) {
    const start = table.lastIndexOf('\n', ((low + high) >>> 1) - 1) + 1
    if (table.slice(start, start + prefix.length) < prefix) low = table.indexOf('\n', start) + 1
    else high = start
  }
  const towns: Town[] = []
  for (let start = low; table.startsWith(prefix, start); start = table.indexOf('\n', start) + 1) {
    const [, country = '', region = '', lat, lon] = table.slice(start, table.indexOf('\n', start)).split('\t')
    towns.push({ country, region, lat: Number(lat), lon: Number(lon) })
  }
  return towns
}

/** The keys of an address's parts, without the house numbers and postal codes. */
const partsOf = (text = ''): string[] =>
  text
    .split(/[,\n]/)
    .map((part) => nameKey(part.replace(/\S*\d\S*/g, ' ')))
    .filter(Boolean)

/** What the rest of an address could mean. "CA" is both a country and a state. */
interface Surroundings {
  countries: string[]
  regions: string[]
}

/** The largest of the towns that agree best with the rest of the address. */
function bestTown(towns: Town[], { countries, regions }: Surroundings): Town | undefined {
  const inRegion = (town: Town) => regions.includes(`${town.country}.${town.region}`)
  const inCountry = (town: Town) => countries.includes(town.country)
  // Paris, Maine is too small for the table, and must not be put in France or in Texas.
  const inNoOtherRegion = (town: Town) => !regions.some((code) => code.startsWith(`${town.country}.`))
  if (!countries.length && !regions.length) return towns[0]
  return (
    towns.find((town) => inRegion(town) && inCountry(town)) ??
    towns.find(inRegion) ??
    towns.find((town) => inCountry(town) && inNoOtherRegion(town))
  )
}

const isRegion = (key: string): boolean => regionCodes(key).length > 0

/** Which parts of a one-line address may be its town, likeliest first. "New York" is one only before a state. */
function townPositions(parts: string[]): number[] {
  const mayBeTown = (key: string, i: number) => (!isRegion(key) && !countryCode(key)) || isRegion(parts[i + 1] ?? '')
  return parts.flatMap((key, i) => (mayBeTown(key, i) ? i : [])).toReversed()
}

/** The centre of the town that a place is in, going by its address. Undefined rather than a guess. */
export function findTown(table: string, place: Place): Point | undefined {
  // Some apps put the whole address in the name. With no comma in it, it is only a venue.
  const parts = partsOf(place.locality ?? (place.name?.includes(',') ? place.name : undefined))
  const country = countryCode(place.country)
  for (const position of place.locality ? [0] : townPositions(parts)) {
    const rest = parts.slice(position + 1)
    const towns = townsNamed(table, parts[position] ?? '').filter((town) => !country || town.country === country)
    const town = bestTown(towns, {
      countries: country ? [country] : rest.flatMap((part) => countryCode(part) ?? []),
      regions: [...rest, ...partsOf(place.region)].flatMap(regionCodes),
    })
    if (town) return { lat: town.lat, lon: town.lon }
  }
  return undefined
}
