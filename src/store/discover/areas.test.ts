import { expect, test } from 'vitest'
import { Store } from '../engine/database.ts'
import { model } from '../model.ts'
import { beginArea } from './areas.ts'

const area = (west, east, south = 0, north = 1) => ({ name: 'Here', box: { west, east, south, north }, eventUris: [] })

test.each([
  ['the same view', area(10, 12), area(10, 12), 1],
  ['a view that was nudged', area(10, 12), area(10.1, 12.1, 0.05, 1.05), 1],
  ['one nudged over the date line', area(178, 179.95), area(178.1, -179.95), 1],
  ['the next district', area(10, 12), area(11, 13), 2],
  ['a closer look', area(10, 12), area(10.5, 11.5, 0.25, 0.75), 2],
])('saving %s', async (_, first, second, listed) => {
  const store = new Store(crypto.randomUUID(), model)
  await Promise.all([beginArea(store, first, 1), beginArea(store, second, 2)])
  expect(await store.areas.count()).toBe(listed)
})
