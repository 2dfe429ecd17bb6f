import type { Box } from './sphere.ts'

/** What OpenFreeMap allows one offline download to take. */
export const DOWNLOAD_LIMIT = { tiles: 3000, bytes: 50e6, parallel: 3 }

export interface Tile {
  z: number
  x: number
  y: number
}

function rangeAt({ west, south, east, north }: Box, z: number) {
  const size = 2 ** z
  const clamp = (index: number) => Math.min(size - 1, Math.max(0, Math.floor(index)))
  const column = (lon: number) => clamp(((lon + 180) / 360) * size)
  const row = (lat: number) => clamp(((1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2) * size)
  const columns = Math.min(size, column(east) - column(west) + 1 + (west > east ? size : 0))
  return { size, left: column(west), columns, top: row(north), rows: row(south) - row(north) + 1 }
}

/** The Web Mercator tiles that cover a box, from the whole world down to the deepest zoom that fits `allowed`. */
export function planTiles<Source extends { minzoom: number; maxzoom: number }>(
  box: Box,
  sources: Source[],
  allowed: number,
) {
  const tiles: (Tile & { source: Source })[] = []
  const deepest = Math.max(-1, ...sources.map(({ maxzoom }) => maxzoom))
  for (let z = 0; z <= deepest; z++) {
    const { size, left, columns, top, rows } = rangeAt(box, z)
    const covering = sources.filter(({ minzoom, maxzoom }) => minzoom <= z && z <= maxzoom)
    if (tiles.length + columns * rows * covering.length > allowed) return { tiles, fullDetail: false }
    for (const source of covering) {
      for (let i = 0; i < columns * rows; i++)
        tiles.push({ source, z, x: (left + (i % columns)) % size, y: top + Math.floor(i / columns) })
    }
  }
  return { tiles, fullDetail: true }
}
