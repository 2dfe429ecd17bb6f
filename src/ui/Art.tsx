import type { ReactNode } from 'react'
import { hashOf } from '../core/text/hash.ts'

type Palette = readonly [ground: string, main: string, second: string, light: string]
/** A whole number below `limit`, the same each time for one seed. */
type Pick = (limit: number) => number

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

const times = <T,>(count: number, draw: (i: number) => T) => Array.from({ length: count }, (_, i) => draw(i))

function quarterTiles(pick: Pick, colours: Palette): ReactNode {
  return times(9, (i) => {
    const back = pick(2)
    return (
      <g key={i} transform={`translate(${(i % 3) * 40} ${Math.floor(i / 3) * 40}) rotate(${pick(4) * 90} 20 20)`}>
        <rect width="40.3" height="40.3" fill={colours[back]} />
        <path d="M0 0h40A40 40 0 0 1 0 40z" fill={colours[(back + 1 + pick(3)) % 4]} />
      </g>
    )
  })
}

function ripples(pick: Pick, [ground, main, second, light]: Palette): ReactNode {
  const [x, y] = [pick(2) * 120, 20 + pick(80)]
  return (
    <>
      {times(10, (i) => (
        <circle key={i} cx={x} cy={y} r={150 - i * 15} fill={i % 2 ? ground : main} />
      ))}
      <circle cx={x ? 36 : 84} cy={42 + pick(36)} r={13 + pick(8)} fill={pick(2) ? second : light} />
    </>
  )
}

function hills(pick: Pick, [ground, main, second, light]: Palette): ReactNode {
  return (
    <>
      <rect width="120" height="120" fill={second} />
      <circle cx={30 + pick(60)} cy={48} r={15 + pick(8)} fill={light} />
      <circle cx={pick(40)} cy={140} r={80} fill={main} />
      <circle cx={85 + pick(40)} cy={152} r={84} fill={ground} />
    </>
  )
}

function bands(pick: Pick, [, main, second, light]: Palette): ReactNode {
  return (
    <g transform={`rotate(${pick(4) * 45 + 22} 60 60)`}>
      <rect x="-40" y="60" width="200" height="100" fill={main} />
      <path d="M24 60a36 36 0 0 1 72 0z" fill={second} />
      <path d={`M${20 + pick(36)} 60a22 22 0 0 0 44 0z`} fill={light} />
    </g>
  )
}

function arches(pick: Pick, colours: Palette): ReactNode {
  const x = 36 + pick(48)
  return times(4, (i) => {
    const radius = 58 - i * 14
    return (
      <path
        key={i}
        d={`M${x - radius} 121V84a${radius} ${radius} 0 0 1 ${radius * 2} 0v37z`}
        fill={colours[(i + 1) % 4]}
      />
    )
  })
}

function dots(pick: Pick, colours: Palette): ReactNode {
  return times(16, (i) => (
    <circle
      key={i}
      cx={15 + (i % 4) * 30}
      cy={15 + Math.floor(i / 4) * 30}
      r={[5, 9, 15][pick(3)]}
      fill={colours[1 + pick(3)]}
    />
  ))
}

const PATTERNS = [quarterTiles, ripples, hills, bands, arches, dots]

function picker(seed: string): Pick {
  let draws = 0
  return (limit) => hashOf(`${draws++}${seed}`) % limit
}

/** A geometric picture that is always the same for one seed. It fills its parent. */
export function Art({ seed }: { seed: string }) {
  const pick = picker(seed)
  const palette = PALETTES[pick(PALETTES.length)] ?? PALETTES[0]
  return (
    <svg viewBox="0 0 120 120" preserveAspectRatio="xMidYMid slice" width="100%" height="100%" aria-hidden>
      <rect width="120" height="120" fill={palette[0]} />
      {PATTERNS[pick(PATTERNS.length)]?.(pick, palette)}
    </svg>
  )
}
