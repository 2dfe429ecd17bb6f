// The same pictures for those who cannot run the app: an embed, or a site that previews a link.
import type { Art } from './art.ts'

export const PREVIEWS_FOLDER = 'previews'
export const PREVIEW_SIZE = { width: 1200, height: 630 }

/** Previews take no SVG, and drawing a PNG would use up a request's time. So the build draws one for each look. */
export const previewPath = ({ look }: Art): string => `/${PREVIEWS_FOLDER}/${look.join('-')}.png`

export function artSvg({ ground, shapes }: Art, { width, height } = { width: 400, height: 400 }): string {
  const paths = shapes.map(([fill, outline]) => `<path d="${outline}" fill="${fill}"/>`)
  const frame = `width="${width}" height="${height}" viewBox="0 0 120 120" preserveAspectRatio="xMidYMid slice"`
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} fill-rule="evenodd" aria-hidden="true"><rect width="120" height="120" fill="${ground}"/>${paths.join('')}</svg>`
}
