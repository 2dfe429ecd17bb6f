import pLimit from 'p-limit'
import type { EventCard } from '../../../domain/event/card.ts'
import { picturePath } from '../../../domain/records/pictures.ts'
import { addressOf, canonicalEventUri } from '../../../domain/records/uris.ts'
import { countFailures, logError } from '../../../lib/error-log.ts'
import { centreOf, type Box } from '../../../lib/geo/sphere.ts'
import { DOWNLOAD_LIMIT, planTiles } from '../../../lib/geo/tiles.ts'
import { pause } from '../../../lib/time/pause.ts'
import { DAY } from '../../../lib/time/instants.ts'
import { device } from '../../../store/device.ts'
import { beginArea, finishArea } from '../../../store/discover/areas.ts'
import { cacheBytes } from '../../../store/quota/cache-bytes.ts'
import { areaCache } from '../../../store/quota/caches.ts'
import { removeArea } from '../../../store/quota/quota.ts'
import { refreshEvent } from '../../../sync/catch-up/refresh-event.ts'
import { network } from '../../../sync/device-network.ts'
import { fetchTile, loadBasemap, tileKey, typicalTileBytes } from '../../../widgets/map/index.ts'
import { bundledTowns } from '../../../widgets/places/index.ts'
import { fetchWithBackOff } from './back-off.ts'

const MAX_EVENTS = 300
const PARALLEL_EVENTS = 4
/** OpenFreeMap publishes weekly, so saving again fetches only older tiles and those that were missed. */
const TILE_FRESH_FOR = 7 * DAY
const GUESSED_BYTES = { event: 5000, cover: 200_000 }

/** What saving an area would take. `cards` are the events inside it, soonest first. */
export async function planArea(box: Box, cards: EventCard[]) {
  // Both looks, so that the area still draws when the phone turns dark at night. They usually share their tiles.
  const basemaps = await Promise.all([false, true].map(loadBasemap))
  const sources = new Map(basemaps.flatMap((basemap) => basemap?.sources ?? []).map((source) => [source.id, source]))
  const tileBytes = await typicalTileBytes()
  const allowed = Math.min(DOWNLOAD_LIMIT.tiles, DOWNLOAD_LIMIT.bytes / tileBytes)
  const { tiles, fullDetail } = planTiles(box, [...sources.values()], allowed)
  const events = cards.slice(0, MAX_EVENTS)
  const covers = events.filter(({ cover }) => cover).length
  const bytes = tiles.length * tileBytes + events.length * GUESSED_BYTES.event + covers * GUESSED_BYTES.cover
  const town = (await bundledTowns()).nearest(centreOf(box))?.locality
  return { box, tiles, fullDetail, events, bytes, town }
}

export type AreaPlan = Awaited<ReturnType<typeof planArea>>

/** The provider gave no tile at all. */
export class NoTilesError extends Error {
  override readonly name = 'NoTilesError'
}

export interface Progress {
  done: number
  /** The provider is being left alone for a while. */
  isWaiting: boolean
}

interface Download {
  cache: Cache
  signal: AbortSignal
  keep: (key: string, response: Response) => Promise<void>
  onPart: () => void
  onWait: (isWaiting: boolean) => void
}

/** Gives the number that could not be had. */
async function saveEvents({ events }: AreaPlan, { signal, keep, onPart }: Download): Promise<number> {
  const save = async ({ uri, cover }: EventCard) => {
    if (signal.aborted) return
    await refreshEvent(network, canonicalEventUri(uri))
    if (!cover) return
    const path = picturePath(addressOf(uri).repo, cover)
    const response = await fetch(path, { signal })
    // Read first, so that a download that breaks off is not taken for a full disk.
    if (response.ok) await keep(path, new Response(await response.blob(), response))
  }
  const limit = pLimit(PARALLEL_EVENTS)
  return countFailures(
    'save an area’s event',
    events.map((event) => limit(() => save(event).finally(onPart))),
  )
}

/** Gives the number that the area still lacks. */
async function saveTiles({ tiles }: AreaPlan, { cache, signal, keep, onPart, onWait }: Download): Promise<number> {
  let bytes = 0
  const save = async ({ source, ...tile }: AreaPlan['tiles'][number]) => {
    const kept = await cache.match(tileKey(source, tile))
    const isFresh = Date.now() - Date.parse(kept?.headers.get('date') ?? '') < TILE_FRESH_FOR
    if (!isFresh && bytes < DOWNLOAD_LIMIT.bytes) {
      const response = await fetchTile(source, tile, signal)
      bytes += Number(response.headers.get('content-length'))
      await keep(tileKey(source, tile), response)
    }
    onPart()
  }
  const wait = async (duration: number) => {
    onWait(true)
    await pause(duration, signal)
    onWait(false)
  }
  const cause = await fetchWithBackOff(tiles, save, { signal, wait })
  signal.throwIfAborted()
  const held = new Set((await cache.keys()).map(({ url }) => new URL(url).pathname))
  const lacking = tiles.filter(({ source, ...tile }) => !held.has(tileKey(source, tile))).length
  if (lacking && lacking === tiles.length) throw new NoTilesError(`No tile could be fetched: ${String(cause)}`)
  if (lacking && cause) logError('save an area’s tiles', cause)
  return lacking
}

/**
 * Downloads an area, or brings an earlier copy up to date, and gives the number of parts that could not be had.
 * Cancelled or failed, it leaves no new area, and takes nothing from an earlier one.
 */
export async function saveArea(
  plan: AreaPlan,
  name: string,
  cancel: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<number> {
  const area = { name, box: plan.box, eventUris: plan.events.map(({ uri }) => canonicalEventUri(uri)) }
  // Listed first, so that what a closed tab leaves behind can be found, and finished or removed.
  const { id, isNew } = await beginArea(device, area, Date.now())
  try {
    const cache = await caches.open(areaCache(id))
    const failure = new AbortController()
    let done = 0
    const download: Download = {
      cache,
      signal: AbortSignal.any([cancel, failure.signal]),
      keep: (key, response) => cache.put(key, response).catch((error: unknown) => failure.abort(error)),
      onPart: () => onProgress({ done: ++done, isWaiting: false }),
      onWait: (isWaiting) => onProgress({ done, isWaiting }),
    }
    const missed = (await saveEvents(plan, download)) + (await saveTiles(plan, download))
    if (missed && missed === plan.events.length + plan.tiles.length) throw new Error('No event could be fetched')
    const incomplete = missed > 0 || undefined
    await finishArea(device, id, { ...area, bytes: await cacheBytes(areaCache(id)), savedAt: Date.now(), incomplete })
    return missed
  } catch (error) {
    if (isNew) await removeArea(device, id)
    throw error
  }
}
