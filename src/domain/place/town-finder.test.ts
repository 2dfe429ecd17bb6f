import { expect, it } from 'vitest'
import { OTHER_NAMES } from '../../../tools/gazetteer/other-names.ts'
import { citiesOver, gazetteerTable } from '../../../tools/gazetteer/table.ts'
import { TownFinder } from './town-finder.ts'

const finder = new TownFinder(gazetteerTable())

it.each([
  ['Shibuya', 35.659, 139.7, ['tokyo', '東京'], 'yokohama'],
  ['Yokohama’s harbour', 35.455, 139.64, ['yokohama', '横浜'], 'tokyo'],
  ['Nørrebro', 55.697, 12.545, ['copenhagen', 'kobenhavn', 'copenhague'], 'malmo'],
  ['Williamsburg', 40.714, -73.961, ['new york', 'nyc'], 'newark'],
  ['Windsor, across the river', 42.3, -83.02, ['windsor'], 'detroit'],
  ['Tromsø', 69.65, 18.96, ['tromso'], 'oslo'],
])('names the town at %s', (_, lat, lon, names, other) => {
  expect(finder.namesAt({ lat, lon })).toEqual(expect.arrayContaining(names))
  expect(finder.namesAt({ lat, lon })).not.toContain(other)
})

it('names no town far from any', () => {
  expect(finder.namesAt({ lat: 48, lon: -72.9 })).toEqual([])
})

it('has other names only for towns that are in the data', () => {
  const towns = new Set(citiesOver(5000).map(({ country, name }) => `${country} ${name}`))
  expect([...OTHER_NAMES.keys()].filter((town) => !towns.has(town))).toEqual([])
})
