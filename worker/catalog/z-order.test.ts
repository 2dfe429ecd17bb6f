import fc from 'fast-check'
import { expect, it } from 'vitest'
import { boxAround, distanceBetween } from '../../src/lib/geo/sphere.ts'
import { cellOf, rangesCovering } from './z-order.ts'

const degrees = (limit) =>
  fc.oneof(
    fc.constantFrom(-limit, 0, limit),
    fc.integer({ min: -limit * 1e5, max: limit * 1e5 }).map((n) => n / 1e5),
  )
const point = fc.record({ lat: degrees(90), lon: degrees(180) })

it('covers every point on the edge of a circle, with exactly one range', () => {
  const property = fc.property(point, point, fc.constantFrom(1, 1e-2, 1e-5), (centre, towards, share) => {
    const between = (key) => centre[key] * (1 - share) + towards[key] * share
    const edge = {
      lat: Math.max(-90, Math.min(90, between('lat'))),
      lon: Math.max(-180, Math.min(180, between('lon'))),
    }
    const cell = cellOf(edge)
    const ranges = rangesCovering(boxAround(centre, distanceBetween(centre, edge)))
    expect(ranges.filter(([first, last]) => first <= cell && cell <= last)).toHaveLength(1)
  })
  fc.assert(property, { seed: 1, numRuns: 3000 })
})
