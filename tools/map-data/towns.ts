import zoneAt from '@photostructure/tz-lookup'
import type { FeatureCollection, Point } from 'geojson'
import { nameKey } from '../../src/domain/place/place-names.ts'
import { modernZone, zoneCity } from '../../src/lib/time/zone-names.ts'
import { citiesOver } from '../gazetteer/table.ts'

const LABELLED_POPULATION = 50_000
const SEARCHED_POPULATION = 15_000

const largestFirst = (population: number) => citiesOver(population).toSorted((a, b) => b.population - a.population)
const degrees = (value: number) => Number(value.toFixed(3))

/** The names on the bundled map. `size` is the population's order of magnitude. */
export const townLabels = (): FeatureCollection<Point> => ({
  type: 'FeatureCollection',
  features: largestFirst(LABELLED_POPULATION).map(({ name, population, loc }) => ({
    type: 'Feature',
    properties: { name, size: Number(Math.log10(population).toFixed(1)) },
    geometry: { type: 'Point', coordinates: loc.coordinates.map(degrees) },
  })),
})

/** The table that `Towns` reads. */
export const townTable = (): string =>
  largestFirst(SEARCHED_POPULATION)
    .map(({ name, country, otherNames, loc }) =>
      [name, country, ...loc.coordinates.map(degrees).toReversed(), ...otherNames].join('\t'),
    )
    .join('\n')

/** The city after which each time zone is named, or else the zone's largest. */
export function zoneCities(): Record<string, [name: string, lat: number, lon: number]> {
  const towns = largestFirst(SEARCHED_POPULATION).map(
    ({
      name,
      otherNames,
      loc: {
        coordinates: [lon, lat],
      },
    }) => ({
      names: [name, ...otherNames],
      zone: modernZone(zoneAt(lat, lon)),
      entry: [name, Number(lat.toFixed(2)), Number(lon.toFixed(2))] as [string, number, number],
    }),
  )
  return Object.fromEntries(
    [...Map.groupBy(towns, ({ zone }) => zone)].flatMap(([zone, inZone]) => {
      const key = nameKey(zoneCity(zone))
      const city = inZone.find(({ names }) => names.some((name) => nameKey(name) === key)) ?? inZone[0]
      return city && !zone.startsWith('Etc/') ? [[zone, city.entry]] : []
    }),
  )
}
