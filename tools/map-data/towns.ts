import type { FeatureCollection, Point } from 'geojson'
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
