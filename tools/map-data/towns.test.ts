import { expect, test } from 'vitest'
import { zoneCities } from './towns.ts'

test('a zone’s city is the one of that name in that zone', () => {
  const cities = zoneCities()
  expect(cities['Europe/Paris']).toEqual(['Paris', expect.closeTo(48.85, 1), expect.closeTo(2.35, 1)])
  expect(cities['America/Argentina/Cordoba'][1]).toBeLessThan(0)
  expect(cities['Asia/Kolkata'][0]).toBe('Kolkata')
  expect(cities['America/New_York'][1]).toBeCloseTo(40.7, 0)
  expect(Object.keys(cities).length).toBeGreaterThan(250)
})
