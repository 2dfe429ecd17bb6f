export interface Point {
  lat: number
  lon: number
}

/** The mean radius of the Earth, in metres. */
const EARTH_RADIUS = 6_371_008.8
const RADIANS_PER_DEGREE = Math.PI / 180

/** No two points are further apart than this, in metres. */
export const HALF_THE_WORLD = Math.PI * EARTH_RADIUS

/** Degrees. `west` is greater than `east` where the box crosses the antimeridian. */
export interface Box {
  west: number
  south: number
  east: number
  north: number
}

/** A point on the unit sphere, where neither the poles nor the antimeridian are special. */
export function unitVector({ lat, lon }: Point): { x: number; y: number; z: number } {
  const [phi, lambda] = [lat * RADIANS_PER_DEGREE, lon * RADIANS_PER_DEGREE]
  return { x: Math.cos(phi) * Math.cos(lambda), y: Math.cos(phi) * Math.sin(lambda), z: Math.sin(phi) }
}

/** The squared distance between two unit vectors grows with the great-circle distance and needs no trigonometry. */
export const metresToChordSquared = (metres: number): number =>
  metres >= HALF_THE_WORLD ? 5 : (2 * Math.sin(metres / EARTH_RADIUS / 2)) ** 2

export const chordSquaredToMetres = (chordSquared: number): number =>
  2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(chordSquared) / 2))

/** Great-circle distance in metres. */
export function distanceBetween(from: Point, to: Point): number {
  const [a, b] = [unitVector(from), unitVector(to)]
  return chordSquaredToMetres((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2)
}

const wrapped = (lon: number): number => ((((lon + 180) % 360) + 360) % 360) - 180

/** A box that holds every point within a distance. */
export function boxAround({ lat, lon }: Point, metres: number): Box {
  // The extra metre absorbs rounding at the edge.
  const angle = (metres + 1) / EARTH_RADIUS
  const [south, north] = [lat - angle / RADIANS_PER_DEGREE, lat + angle / RADIANS_PER_DEGREE]
  const holdsAPole = south <= -90 || north >= 90
  if (holdsAPole) return { west: -180, south: Math.max(south, -90), east: 180, north: Math.min(north, 90) }
  const reach = Math.asin(Math.min(1, Math.sin(angle) / Math.cos(lat * RADIANS_PER_DEGREE))) / RADIANS_PER_DEGREE
  return { west: wrapped(lon - reach), south, east: wrapped(lon + reach), north }
}

export function centreOf({ west, south, east, north }: Box): Point {
  return { lat: (south + north) / 2, lon: wrapped((west + east + (west > east ? 360 : 0)) / 2) }
}
