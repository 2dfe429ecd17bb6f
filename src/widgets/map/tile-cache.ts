import { requestedWait, XrpcError } from '../../atproto/xrpc.ts'
import { logError, logged } from '../../lib/error-log.ts'
import type { Tile } from '../../lib/geo/tiles.ts'
import { hashOf } from '../../lib/text/hash.ts'
import { DAY, SECOND } from '../../lib/time/instants.ts'
import { MAP_STYLE_CACHE, TILE_CACHE } from '../../store/quota/caches.ts'

const MAX_VIEWED_TILES = 600
const TRIM_EVERY = 25
const REFRESH_AFTER = 30 * DAY
const STYLE_TIMEOUT = 5 * SECOND
const TILE_TIMEOUT = 20 * SECOND
/** Until some tiles have been seen. */
const GUESSED_TILE_BYTES = 60_000

export interface TileSource {
  /** Stays the same when the provider publishes new tiles at a new address, as OpenFreeMap does weekly. */
  id: string
  template: string
}

export const tileKey = ({ id }: TileSource, { z, x, y }: Tile): string => `/tiles/${hashOf(id)}/${z}/${x}/${y}`

/** A tile from its provider, dated and sized for the cache. Where there is nothing to draw, it is empty. */
export async function fetchTile({ template }: TileSource, { z, x, y }: Tile, signal: AbortSignal): Promise<Response> {
  const url = template.replace('{z}', String(z)).replace('{x}', String(x)).replace('{y}', String(y))
  const response = await fetch(url, { signal: AbortSignal.any([signal, AbortSignal.timeout(TILE_TIMEOUT)]) })
  const { ok, status, headers } = response
  if (!ok && status !== 404) {
    throw new XrpcError(status, undefined, `The tile server answered ${status}`, requestedWait(headers))
  }
  const bytes = ok ? await response.arrayBuffer() : new ArrayBuffer(0)
  return new Response(bytes, {
    headers: { date: new Date().toUTCString(), 'content-length': String(bytes.byteLength) },
  })
}

let storedSinceTrim = TRIM_EVERY

async function rememberViewed(key: string, tile: Response): Promise<void> {
  const cache = await caches.open(TILE_CACHE)
  await cache.put(key, tile)
  if (++storedSinceTrim < TRIM_EVERY) return
  storedSinceTrim = 0
  // Keys come in the order in which they were stored.
  for (const oldest of (await cache.keys()).slice(0, -(MAX_VIEWED_TILES - TRIM_EVERY))) await cache.delete(oldest)
}

/** A tile from a saved area or an earlier view, else from its provider. An old one is shown and then renewed. */
export async function viewTile(source: TileSource, tile: Tile, signal: AbortSignal): Promise<Response> {
  const key = tileKey(source, tile)
  const renew = async () => {
    const fetched = await fetchTile(source, tile, signal)
    // A full disk must not blank the map.
    rememberViewed(key, fetched.clone()).catch(logged('keep a tile'))
    return fetched
  }
  const kept = (await caches.match(key, { cacheName: TILE_CACHE })) ?? (await caches.match(key))
  if (!kept) return renew()
  if (Date.now() - Date.parse(kept.headers.get('date') ?? '') > REFRESH_AFTER) renew().catch(logged('renew a tile'))
  return kept
}

export async function typicalTileBytes(): Promise<number> {
  const cache = await caches.open(TILE_CACHE)
  const recent = await Promise.all((await cache.keys()).slice(-50).map((key) => cache.match(key)))
  const total = recent.reduce((sum, tile) => sum + Number(tile?.headers.get('content-length')), 0)
  return total / recent.length || GUESSED_TILE_BYTES
}

/** A style, a tile index or a sprite: the latest if it comes quickly, else the last one seen. */
export async function fetchStyleFile(url: string): Promise<Response> {
  const cache = await caches.open(MAP_STYLE_CACHE)
  const kept = await cache.match(url)
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(kept ? STYLE_TIMEOUT : TILE_TIMEOUT) })
    if (!response.ok) throw new Error(`${url} answered ${response.status}`)
    await cache.put(url, response.clone()).catch(logged('keep the map’s style'))
    return response
  } catch (error) {
    if (!kept) throw error
    logError('renew the map’s style', error)
    return kept
  }
}
