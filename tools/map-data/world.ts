import { createRequire } from 'node:module'
import type { FeatureCollection, MultiPolygon, Polygon, Position } from 'geojson'
import { feature } from 'topojson-client'

type Topology = Parameters<typeof feature>[0]

const rounded = (degrees: number) => Math.round(degrees * 100) / 100

/** The data jumps from 180° to -180°, which a flat map draws as a smear round the world. */
function unwrapped(ring: Position[]): Position[] {
  let previous = ring[0]?.[0] ?? 0
  const points = ring.map(([lon = 0, lat = 0]) => {
    previous = lon - 360 * Math.round((lon - previous) / 360)
    return [rounded(previous), rounded(lat)]
  })
  const [first = 0, lat = 0] = points[0] ?? []
  // Antarctica's coast ends a whole turn from where it began, so it is closed round the pole.
  const circlesPole = Math.abs(previous - first) > 180
  return circlesPole ? [...points, [rounded(previous), -89], [first, -89], [first, lat]] : points
}

/** Countries at 1:50 million, from Natural Earth (public domain) by way of the world-atlas package. */
export function world(): FeatureCollection<MultiPolygon> {
  const topology = createRequire(import.meta.url)('world-atlas/countries-50m.json') as Topology
  const { features } = feature(topology, 'countries') as unknown as FeatureCollection<Polygon | MultiPolygon>
  return {
    type: 'FeatureCollection',
    features: features.map(({ geometry }) => {
      const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates
      const rings = polygons.map((polygon) =>
        polygon.filter((ring) => ring.some(([, lat = 0]) => lat > -89)).map(unwrapped),
      )
      return { type: 'Feature', properties: {}, geometry: { type: 'MultiPolygon', coordinates: rings } }
    }),
  }
}
