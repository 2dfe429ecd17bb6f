import towns from '../../dist/gazetteer/towns.txt'
import type { CalendarEvent } from '../../src/domain/event/event.ts'
import { findTown } from '../../src/domain/place/gazetteer.ts'
import { nameKey } from '../../src/domain/place/place-names.ts'
import { type Place, placeLabel } from '../../src/domain/place/place.ts'
import { pointOf } from '../../src/domain/place/point.ts'
import { TownFinder } from '../../src/domain/place/town-finder.ts'
import { distanceBetween } from '../../src/lib/geo/sphere.ts'
import { objectOf } from '../../src/lib/json.ts'
import type { Position } from '../catalog/event-row.ts'

/** The edge of an H3 cell at this resolution is about 200 m. */
const FINE_RESOLUTION = 9

/** The text to ask a geocoder, for a place with no point and enough of an address to find one. */
export function addressToGeocode({ place }: CalendarEvent): string | undefined {
  if (!place || pointOf(place)) return undefined
  const { name, street, locality, region, postalCode, country } = place
  if (!locality && !postalCode && !(street ?? name)?.includes(',')) return undefined
  const parts = [street ?? name, locality, region, postalCode, country].filter(Boolean)
  return parts
    .join(', ')
    .toWellFormed()
    .replace(/[\p{Cc}\s]+/gu, ' ')
}

/** The record's own point; else the geocoder's answer, if it has given one; else the centre of the town. */
export function positionOf(place: Place | undefined, geocoded: unknown): Position | undefined {
  if (!place) return undefined
  const stated = pointOf(place)
  if (stated) {
    const coarse = !place.point && Number.parseInt(place.cell?.[1] ?? '0', 16) < FINE_RESOLUTION
    return coarse ? { ...stated, approximate: true } : stated
  }
  const { lat, lon } = objectOf(geocoded)
  const found = typeof lat === 'number' && typeof lon === 'number' ? { lat, lon } : findTown(towns, place)
  return found && { ...found, approximate: true }
}

/** A pin this near to its address's town, in metres, would add only a suburb's name, and 2% to a first sync. */
const OUTSKIRTS = 30_000

/** Made on first use, since only the object that derives events needs it. */
let townFinder: TownFinder | undefined

/** The names of the towns that a place's position and address are in, other than those in its label. */
export function townNamesOf(place: Place | undefined, position: Position | undefined): string | undefined {
  if (!place || !position) return undefined
  const finder = (townFinder ??= new TownFinder(towns))
  const label = ` ${nameKey(placeLabel(place) ?? '')} `
  const town = findTown(towns, place)
  const names = (town && distanceBetween(town, position) <= OUTSKIRTS ? [town] : [position, town])
    .flatMap((point) => (point ? finder.namesAt(point) : []))
    .filter((name) => !label.includes(` ${name} `))
    // A key spells out what people abbreviate.
    .flatMap((name) => [name, ...(name.match(/\bsainte?\b/g) ?? []).map((saint) => saint.replace('ain', ''))])
  return [...new Set(names)].join(' ') || undefined
}
