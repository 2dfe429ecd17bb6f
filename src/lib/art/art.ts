// Geometric pictures that are always the same for one seed, on a square of 120.
import { hashOf } from '../text/hash.ts'

type Palette = readonly [ground: string, main: string, second: string, light: string]
/** A whole number below `limit`, the same each time for one seed. */
type Pick = (limit: number) => number

/** Path data, and which of the palette's colours fills it. */
type Shape = [colour: number, outline: string]

const [GROUND, MAIN, SECOND, LIGHT] = [0, 1, 2, 3]

const PALETTES: readonly [Palette, ...Palette[]] = [
  ['#17594a', '#34a88b', '#66b5f0', '#f3ead3'],
  ['#2b2f77', '#5b5be0', '#f49a7a', '#ffe3b8'],
  ['#6b2046', '#cf3f7f', '#f6a47b', '#ffe9d6'],
  ['#9c3a12', '#ee7b30', '#f6c453', '#fff1d6'],
  ['#12384f', '#1f7a99', '#f2b544', '#e3f2ef'],
  ['#33511c', '#7cb342', '#f0d264', '#f4f4dc'],
  ['#3c2459', '#8a57c2', '#58cdb6', '#f6e6f4'],
  ['#2a2622', '#d9532c', '#e0a93b', '#f1e7d6'],
  ['#7d1f24', '#e0564a', '#8ccfc9', '#fdebd9'],
]

const times = <T>(count: number, draw: (i: number) => T) => Array.from({ length: count }, (_, i) => draw(i))

const disc = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0z`

/** Shapes that do not overlap can share an element, and a list of events draws faster with few. */
const byColour = (shapes: Shape[]): Shape[] =>
  [...Map.groupBy(shapes, ([colour]) => colour)].map(([colour, same]) => [colour, same.map(([, d]) => d).join('')])

/** A quarter disc from each corner of a tile, clockwise from its top left. */
const QUARTERS = [
  'h40a40 40 0 0 1 -40 40z',
  'm40 0v40a40 40 0 0 1 -40 -40z',
  'm40 40h-40a40 40 0 0 1 40 -40z',
  'm0 40v-40a40 40 0 0 1 40 40z',
]

function quarterTiles(pick: Pick): Shape[] {
  const tiles = times(9, (i): [Shape, Shape] => {
    const corner = `M${(i % 3) * 40} ${Math.floor(i / 3) * 40}`
    const [back, quarter] = [pick(2), QUARTERS[pick(4)]]
    return [
      [back, `${corner}h40v40h-40z`],
      [(back + 1 + pick(3)) % 4, `${corner}${quarter}`],
    ]
  })
  return [...byColour(tiles.map(([square]) => square)), ...byColour(tiles.map(([, quarter]) => quarter))]
}

function ripples(pick: Pick): Shape[] {
  const [x, y] = [pick(2) * 120, 20 + pick(80)]
  const sun = disc(x ? 36 : 84, 42 + pick(36), 13 + pick(8))
  return [
    [MAIN, times(10, (i) => disc(x, y, 150 - i * 15)).join('')],
    [pick(2) ? SECOND : LIGHT, sun],
  ]
}

const hills = (pick: Pick): Shape[] => [
  [SECOND, 'M0 0h120v120H0z'],
  [LIGHT, disc(30 + pick(60), 48, 15 + pick(8))],
  [MAIN, disc(pick(40), 140, 80)],
  [GROUND, disc(85 + pick(40), 152, 84)],
]

function bands(pick: Pick): Shape[] {
  const angle = ((pick(4) * 45 + 22) * Math.PI) / 180
  /** A point on the slanted line through the centre. */
  const along = (distance: number) => `${60 + distance * Math.cos(angle)} ${60 + distance * Math.sin(angle)}`
  const halfDisc = (from: number, radius: number, sweep: 0 | 1) =>
    `M${along(from)}A${radius} ${radius} 0 0 ${sweep} ${along(from + 2 * radius)}z`
  return [
    [MAIN, halfDisc(-100, 100, 0)],
    [SECOND, halfDisc(-36, 36, 1)],
    [LIGHT, halfDisc(pick(36) - 40, 22, 0)],
  ]
}

function arches(pick: Pick): Shape[] {
  const x = 36 + pick(48)
  return times(4, (i) => {
    const radius = 58 - i * 14
    return [(i + 1) % 4, `M${x - radius} 121V84a${radius} ${radius} 0 0 1 ${radius * 2} 0v37z`]
  })
}

const dots = (pick: Pick): Shape[] =>
  byColour(
    times(16, (i) => {
      const dot = disc(15 + (i % 4) * 30, 15 + Math.floor(i / 4) * 30, [5, 9, 15][pick(3)] ?? 0)
      return [1 + pick(3), dot]
    }),
  )

const PATTERNS = [quarterTiles, ripples, hills, bands, arches, dots]

function picker(seed: string): Pick {
  let draws = 0
  return (limit) => hashOf(`${draws++}${seed}`) % limit
}

export const [PALETTE_COUNT, PATTERN_COUNT] = [PALETTES.length, PATTERNS.length]

export interface Art {
  /** The numbers of its palette and its pattern. */
  look: [palette: number, pattern: number]
  ground: string
  shapes: [fill: string | undefined, outline: string][]
}

/** `chosen` replaces the look that the seed would give. */
export function artOf(seed: string, chosen?: Art['look']): Art {
  const pick = picker(seed)
  const look = chosen ?? [pick(PALETTE_COUNT), pick(PATTERN_COUNT)]
  const palette: Palette = PALETTES[look[0]] ?? PALETTES[0]
  const shapes = PATTERNS[look[1]]?.(pick) ?? []
  return { look, ground: palette[0], shapes: shapes.map(([colour, outline]) => [palette[colour], outline]) }
}
