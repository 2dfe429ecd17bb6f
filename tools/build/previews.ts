import sharp from 'sharp'
import type { Plugin } from 'vite'
import { artOf, PALETTE_COUNT, PATTERN_COUNT } from '../../src/lib/art/art.ts'
import { artSvg, PREVIEW_SIZE, previewPath } from '../../src/lib/art/files.ts'

/** Draws the pictures that stand in for a missing cover in a link's preview. */
export const previewPictures = (): Plugin => ({
  name: 'muster:previews',
  apply: 'build',
  async generateBundle() {
    const drawings = Array.from({ length: PALETTE_COUNT * PATTERN_COUNT }, async (_, i) => {
      const art = artOf(String(i), [i % PALETTE_COUNT, Math.floor(i / PALETTE_COUNT)])
      const source = await sharp(Buffer.from(artSvg(art, PREVIEW_SIZE)))
        .removeAlpha()
        .png()
        .toBuffer()
      this.emitFile({ type: 'asset', fileName: previewPath(art).slice(1), source })
    })
    await Promise.all(drawings)
  },
})
