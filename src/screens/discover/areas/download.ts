import pLimit from 'p-limit'
import type { EventCard } from '../../../domain/event/card.ts'
import { picturePath } from '../../../domain/records/pictures.ts'
import { addressOf, canonicalEventUri } from '../../../domain/records/uris.ts'
import { logError } from '../../../lib/error-log.ts'
import { centreOf, type Box } from '../../../lib/geo/sphere.ts'
import { DOWNLOAD_LIMIT, planTiles } from '../../../lib/geo/tiles.ts'
import { device } from '../../../store/device.ts'
import { addArea, setAreaSize } from '../../../store/discover/areas.ts'
import { areaCache } from '../../../store/quota/caches.ts'
import { removeArea } from '../../../store/quota/quota.ts'
import { refreshEvent } from '../../../sync/catch-up/refresh-event.ts'
import { network } from '../../../sync/device-network.ts'
import { fetchTile, loadBasemap, tileKey, typicalTileBytes } from '../../../widgets/map/index.ts'
import { bundledTowns } from '../../../widgets/places/index.ts'

const MAX_EVENTS = 300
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

/** Downloads an area and gives the number of parts that could not be had. Cancelled or failed, it leaves nothing. */
export async function saveArea(
  plan: AreaPlan,
  name: string,
  cancel: AbortSignal,
  onProgress: (done: number) => void,
): Promise<number> {
  const eventUris = plan.events.map(({ uri }) => canonicalEventUri(uri))
  // Listed first, so that what a closed tab leaves behind can be found and removed.
  const id = await addArea(device, { name, box: plan.box, eventUris }, Date.now())
  const cache = await caches.open(areaCache(id))
  const failure = new AbortController()
  const signal = AbortSignal.any([cancel, failure.signal])
  const bytes = { tiles: 0, covers: 0 }
  const store = async (kind: keyof typeof bytes, key: string, response: Response) => {
    const { size } = await response.clone().blob()
    bytes[kind] += size
    await cache.put(key, response).catch((error: unknown) => failure.abort(error))
  }

  const eventSteps = plan.events.map(({ uri, cover }) => async () => {
    await refreshEvent(network, canonicalEventUri(uri))
    if (!cover) return
    const path = picturePath(addressOf(uri).repo, cover)
    const response = await fetch(path, { signal })
    if (response.ok) await store('covers', path, response)
  })
  const tileSteps = plan.tiles.map(({ source, ...tile }) => async () => {
    if (bytes.tiles >= DOWNLOAD_LIMIT.bytes) throw new RangeError('The provider’s limit on one download is reached')
    await store('tiles', tileKey(source, tile), await fetchTile(source, tile, signal))
  })
  let done = 0
  const limit = pLimit(DOWNLOAD_LIMIT.parallel)
  const results = await Promise.allSettled(
    [...eventSteps, ...tileSteps].map((step) =>
      limit(async () => {
        signal.throwIfAborted()
        await step().finally(() => onProgress(++done))
      }),
    ),
  )
  const failures = results.filter((result) => result.status === 'rejected')
  if (signal.aborted || (failures.length && failures.length === results.length)) {
    await removeArea(device, id)
    throw signal.aborted ? signal.reason : failures[0]?.reason
  }
  for (const { reason } of failures) if (!(reason instanceof RangeError)) logError('save part of an area', reason)
  await setAreaSize(device, id, bytes.tiles + bytes.covers)
  return failures.length
}
