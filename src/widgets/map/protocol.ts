import type { AddProtocolAction } from 'maplibre-gl'
import { fetchStyleFile, type TileSource, viewTile } from './tile-cache.ts'

/** MapLibre hands addresses with this scheme to `loadKept`, which is how the device's caches get in its way. */
export const KEPT_PROTOCOL = 'kept'

export const keptUrl = (url: string): string => `${KEPT_PROTOCOL}://file/${url}`

export const tileTemplate = ({ id, template }: TileSource): string =>
  `${KEPT_PROTOCOL}://tile/${encodeURIComponent(id)}/${encodeURIComponent(template)}/{z}/{x}/{y}`

export const loadKept: AddProtocolAction = async ({ url, type }, { signal }) => {
  const [, , kind, ...parts] = url.split('/')
  if (kind === 'file') {
    const response = await fetchStyleFile(parts.join('/'))
    return { data: type === 'json' ? ((await response.json()) as object) : await response.arrayBuffer() }
  }
  const [id = '', template = '', z, x, y] = parts.map(decodeURIComponent)
  const tile = await viewTile({ id, template }, { z: Number(z), x: Number(x), y: Number(y) }, signal)
  return { data: await tile.arrayBuffer() }
}
