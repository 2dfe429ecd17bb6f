import type { LayerSpecification } from 'maplibre-gl'
import { logError } from '../../lib/error-log.ts'
import { arrayOf, type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { network } from '../../sync/device-network.ts'
import { fetchStyleFile, type TileSource } from './tile-cache.ts'

export interface ProviderSource extends TileSource {
  name: string
  type: 'vector' | 'raster'
  minzoom: number
  maxzoom: number
  tileSize: number
  attribution: string
}

/** A tile provider's style, with its sources looked up. */
export interface Basemap {
  sources: ProviderSource[]
  layers: LayerSpecification[]
  sprite?: string
}

const readJson = async (url: string): Promise<JsonObject> => objectOf(await (await fetchStyleFile(url)).json())
const numberOr = (value: unknown, fallback: number) => (typeof value === 'number' ? value : fallback)
const resolved = (url: string, base: string) => new URL(url, base).href.replaceAll('%7B', '{').replaceAll('%7D', '}')

async function readSource(name: string, source: JsonObject, styleUrl: string): Promise<ProviderSource[]> {
  const { type } = source
  if (type !== 'vector' && type !== 'raster') return []
  const indexUrl = typeof source.url === 'string' ? resolved(source.url, styleUrl) : undefined
  const { tiles, minzoom, maxzoom, tileSize, attribution } = {
    ...(indexUrl ? await readJson(indexUrl) : {}),
    ...source,
  }
  const written = textOf(arrayOf(tiles)[0])
  if (!written) return []
  const template = resolved(written, indexUrl ?? styleUrl)
  return [
    {
      name,
      type,
      id: indexUrl ?? template,
      template,
      minzoom: numberOr(minzoom, 0),
      maxzoom: numberOr(maxzoom, 18),
      tileSize: numberOr(tileSize, 512),
      attribution: textOf(attribution) ?? '',
    },
  ]
}

/** Undefined if no style is configured, or it can neither be fetched nor found on the device. */
export async function loadBasemap(dark: boolean): Promise<Basemap | undefined> {
  try {
    const styleUrl = (await network.config()).mapStyles?.[dark ? 'dark' : 'light']
    if (!styleUrl) return undefined
    const { sources, layers, sprite } = await readJson(styleUrl)
    const read = Object.entries(objectOf(sources)).map(([name, source]) => readSource(name, objectOf(source), styleUrl))
    return {
      sources: (await Promise.all(read)).flat(),
      // MapLibre validates them.
      layers: objectsOf(layers) as LayerSpecification[],
      sprite: typeof sprite === 'string' ? resolved(sprite, styleUrl) : undefined,
    }
  } catch (error) {
    return logError('read the map’s style', error)
  }
}
