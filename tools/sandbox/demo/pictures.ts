import sharp from 'sharp'
import { pick, roll } from './dice.ts'

export const MOTIFS = ['hills', 'skyline', 'waves', 'bunting'] as const
export type Motif = (typeof MOTIFS)[number]

export const COVER_SIZE = { width: 1200, height: 675 }

/** Sky, sun, then three layers from far to near. */
type Palette = readonly [string, string, string, string, string]

const PALETTES: [Palette, ...Palette[]] = [
  ['#fde8cd', '#f2762e', '#e0a370', '#a65a4a', '#4a2c3a'],
  ['#dcefe9', '#f6c453', '#8cc0a8', '#3f8a7a', '#1c4a4f'],
  ['#23264a', '#f9e7b0', '#4b4f8c', '#7a5c9e', '#14152b'],
  ['#fbe0dd', '#e5484d', '#eaa3a8', '#8d6a9f', '#35305c'],
  ['#dbeafe', '#fff7e0', '#93b7e3', '#4a78b8', '#1e3560'],
]

/** Draws one of three layers, in a 160 by 90 box. `vary` gives a fixed number from 0 to 1 for each index. */
type Layer = (depth: number, vary: (index: number) => number) => string

const repeat = (count: number, draw: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => draw(index)).join('')

const SCENES: Record<Motif, { alt: string; layer: Layer }> = {
  hills: {
    alt: 'A low sun over three ranges of hills',
    layer(depth, vary) {
      const y = (index: number) => 34 + depth * 15 + vary(index) * 22
      return `<path d="M0 ${y(0)}C25 ${y(1) - 14} 50 ${y(2)} 80 ${y(3)}S135 ${y(4) - 10} 160 ${y(5)}V90H0Z"/>`
    },
  },
  skyline: {
    alt: 'Rooftops in silhouette against the sky',
    layer: (depth, vary) =>
      repeat(
        15,
        (index) =>
          `<rect x="${index * 12 - depth * 5}" y="${30 + depth * 17 + vary(index) * 20}" width="12.2" height="90"/>`,
      ),
  },
  waves: {
    alt: 'Rows of waves under a round sun',
    layer: (depth, vary) => `<path d="M${-vary(0) * 30} ${48 + depth * 14}${repeat(8, () => 'q13 11 26 0')}V90H0Z"/>`,
  },
  bunting: {
    alt: 'Three strings of paper flags',
    layer(depth, vary) {
      const flags = repeat(16, (index) => `<path d="M${index * 13 - 20} 0h11l-5.5 14Z"/>`)
      return `<g transform="translate(0 ${14 + depth * 24}) rotate(${vary(0) * 12 - 6} 80 0)"><rect x="-20" width="200" height=".6"/>${flags}</g>`
    },
  },
}

export interface Picture {
  bytes: Uint8Array
  mimeType: string
}

function canvas({ width, height }: typeof COVER_SIZE, viewBox: string, content: string) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${viewBox}">${content}</svg>`
  return sharp(Buffer.from(svg))
}

export const coverAlt = (motif: Motif): string => SCENES[motif].alt

/** A small landscape whose colours and outline follow from `key`. */
export async function drawCover(motif: Motif, key: string): Promise<Picture> {
  const [sky, sun, ...layers] = pick(PALETTES, key)
  const scene = [
    `<rect width="160" height="90" fill="${sky}"/>`,
    `<circle cx="${35 + roll(`${key} sun`) * 90}" cy="34" r="16" fill="${sun}"/>`,
    ...layers.map(
      (fill, depth) =>
        `<g fill="${fill}">${SCENES[motif].layer(depth, (index) => roll(`${key} ${depth} ${index}`))}</g>`,
    ),
  ]
  return {
    bytes: await canvas(COVER_SIZE, '0 0 160 90', scene.join('')).jpeg({ quality: 85 }).toBuffer(),
    mimeType: 'image/jpeg',
  }
}

/** A head and shoulders, with no face. */
export async function drawAvatar(key: string): Promise<Picture> {
  const [background, head, , shoulders] = pick(PALETTES, key)
  const figure = `<rect width="8" height="8" fill="${background}"/><circle cx="4" cy="8.2" r="3.1" fill="${shoulders}"/><circle cx="4" cy="3.2" r="1.6" fill="${head}"/>`
  return { bytes: await canvas({ width: 256, height: 256 }, '0 0 8 8', figure).png().toBuffer(), mimeType: 'image/png' }
}
