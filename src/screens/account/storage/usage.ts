import { cacheBytes } from '../../../store/quota/cache-bytes.ts'
import { PICTURE_CACHE, TILE_CACHE } from '../../../store/quota/caches.ts'

/** What the browser says that Muster takes, which iOS 16 does not, and the part of it that is only caches. */
export async function measureUsage() {
  const [estimate, persisted, pictures, tiles] = await Promise.all([
    navigator.storage.estimate?.(),
    navigator.storage.persisted(),
    cacheBytes(PICTURE_CACHE),
    cacheBytes(TILE_CACHE),
  ])
  return { usage: estimate?.usage, persisted, pictures, tiles }
}
