import type { Box, Point } from './sphere.ts'

export function boxHolds({ west, south, east, north }: Box, point: Point | undefined): boolean {
  if (!point || point.lat < south || point.lat > north) return false
  return west <= east ? point.lon >= west && point.lon <= east : point.lon >= west || point.lon <= east
}

/** A map's bounds run past ±180° as it is dragged round the world; a box's do not. */
export function boxOfBounds({ west, south, east, north }: Box): Box {
  const wrap = (lon: number) => lon - 360 * Math.round(lon / 360)
  return east - west >= 360
    ? { west: -180, south, east: 180, north }
    : { west: wrap(west), south, east: wrap(east), north }
}

/** A box round most of the points. A tenth on each side are left out of many, so that strays do not stretch it. */
export function boxRound(points: Point[]): Box | undefined {
  if (!points.length) return undefined
  const strays = Math.floor(points.length / 10)
  const range = (values: number[]) => {
    const sorted = values.toSorted((a, b) => a - b)
    return [sorted[strays] ?? 0, sorted.at(-1 - strays) ?? 0] as const
  }
  const [south, north] = range(points.map(({ lat }) => lat))
  const [west, east] = range(points.map(({ lon }) => lon))
  return { west, south, east, north }
}
