import type { Box, Point } from '../../src/lib/geo/sphere.ts'

/** The world is a grid of 2^20 by 2^20 cells, each at most 40 m wide. */
const BITS = 20
const SIDE = 2 ** BITS

/** A box is covered by at most this many squares each way. More would fit it better and cost more seeks. */
const MAX_SQUARES = 4

const step = (fraction: number): number => Math.min(SIDE - 1, Math.floor(fraction * SIDE))
const columnOf = (lon: number): number => step((lon + 180) / 360)
const rowOf = (lat: number): number => step((lat + 90) / 180)

function interleave(column: number, row: number): number {
  let cell = 0
  for (let bit = BITS - 1; bit >= 0; bit--) cell = cell * 4 + ((column >> bit) & 1) * 2 + ((row >> bit) & 1)
  return cell
}

/** Numbers cells so that every aligned square of them, of any size, is one range. */
export const cellOf = ({ lat, lon }: Point): number => interleave(columnOf(lon), rowOf(lat))

/** The first and last cell, both included. */
export type CellRange = [number, number]

function squaresCovering({ west, south, east, north }: Box): CellRange[] {
  const [left, right, bottom, top] = [columnOf(west), columnOf(east), rowOf(south), rowOf(north)]
  let shift = 0
  while (Math.max((right >> shift) - (left >> shift), (top >> shift) - (bottom >> shift)) >= MAX_SQUARES) shift++
  const squares: CellRange[] = []
  for (let column = left >> shift; column <= right >> shift; column++) {
    for (let row = bottom >> shift; row <= top >> shift; row++) {
      const first = interleave(column << shift, row << shift)
      squares.push([first, first + 4 ** shift - 1])
    }
  }
  return squares
}

/** Ranges, in order and apart, that hold every cell of the box. */
export function rangesCovering(box: Box): CellRange[] {
  const halves =
    box.west <= box.east
      ? [box]
      : [
          { ...box, east: 180 },
          { ...box, west: -180 },
        ]
  const ranges: CellRange[] = []
  for (const [first, last] of halves.flatMap(squaresCovering).toSorted((a, b) => a[0] - b[0])) {
    const previous = ranges.at(-1)
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last)
    else ranges.push([first, last])
  }
  return ranges
}
