import { PICTURE_CACHE, TILE_CACHE } from '../../../store/quota/caches.ts'

async function cacheBytes(name: string): Promise<number> {
  const cache = await caches.open(name)
  const sizes = (await cache.keys()).map(async (key) => (await (await cache.match(key))?.blob())?.size ?? 0)
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0)
}

/** What the browser says that Muster takes, and the part of it that is only caches. */
export async function measureUsage() {
  const [{ usage = 0 }, persisted, pictures, tiles] = await Promise.all([
    navigator.storage.estimate(),
    navigator.storage.persisted(),
    cacheBytes(PICTURE_CACHE),
    cacheBytes(TILE_CACHE),
  ])
  return { usage, persisted, pictures, tiles }
}
