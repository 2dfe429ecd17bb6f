import { expect, it } from 'vitest'
import { boxAround, centreOf, distanceBetween } from './sphere.ts'

it.each([
  [{ lat: 0, lon: 0 }, { lat: 1, lon: 0 }, 111_195],
  [{ lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5 }, 111_195],
  [{ lat: 89.5, lon: 10 }, { lat: 89.5, lon: -170 }, 111_195],
  [{ lat: 90, lon: 0 }, { lat: -90, lon: 0 }, 20_015_114],
])('from %j to %j is %i m', (from, to, metres) => {
  expect(Math.round(distanceBetween(from, to))).toBe(metres)
})

it('boxes a circle across the antimeridian and over a pole', () => {
  const rounded = (box) => [box.west, box.south, box.east, box.north].map(Math.round)
  expect(rounded(boxAround({ lat: 60, lon: 179 }, 111_195))).toEqual([177, 59, -179, 61])
  expect(rounded(boxAround({ lat: 89.5, lon: 30 }, 166_800))).toEqual([-180, 88, 180, 90])
})

it('finds the centre of a box across the antimeridian', () => {
  expect(centreOf({ west: 170, south: -20, east: -160, north: -10 })).toEqual({ lat: -15, lon: -175 })
})
