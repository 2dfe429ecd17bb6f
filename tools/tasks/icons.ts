// `npm run icons` renders the PNG icons from public/icon.svg.
import { join } from 'node:path'
import sharp from 'sharp'
import { ROOT } from '../build/project.ts'

const ACCENT = '#c2410c'

/** Android and iOS cut their own outline, so those icons fill the square, with a margin that keeps the mark clear of the cut. */
const ICONS = [
  { file: 'icon-192.png', size: 192 },
  { file: 'icon-512.png', size: 512 },
  { file: 'icon-maskable-512.png', size: 512, margin: 40 },
  { file: 'apple-touch-icon.png', size: 180, margin: 0 },
]

for (const { file, size, margin } of ICONS) {
  const mark = sharp(join(ROOT, 'public/icon.svg')).resize(size - 2 * (margin ?? 0))
  if (margin !== undefined)
    mark
      .flatten({ background: ACCENT })
      .extend({ top: margin, right: margin, bottom: margin, left: margin, background: ACCENT })
  await mark.png({ palette: true }).toFile(join(ROOT, 'public', file))
}
