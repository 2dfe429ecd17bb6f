import type { Store } from '../engine/database.ts'
import { AREA_CACHES, areaCache, PICTURE_CACHE, SHARED_FILE_CACHE, TILE_CACHE } from '../quota/caches.ts'
import { deleteCache } from '../quota/quota.ts'
import { inDatabase } from './foreign-database.ts'

/** Where Workbox notes the address of each cached picture. */
const EXPIRY = { database: 'workbox-expiration', table: 'cache-entries' }

/** After a sign-out, drops the maps that were viewed, areas that are now nobody's, and pictures that are not `inUse`. */
export async function forgetCaches(store: Store, inUse: Set<string>): Promise<void> {
  if (!('caches' in globalThis)) return
  const areas = (await store.areas.toCollection().primaryKeys()).map(areaCache)
  const abandoned = (await caches.keys()).filter((name) => name.startsWith(AREA_CACHES) && !areas.includes(name))
  await Promise.all([TILE_CACHE, SHARED_FILE_CACHE, ...abandoned].map(deleteCache))

  const isUnused = ({ url }: { url: string }) => !inUse.has(url.slice(url.lastIndexOf('/') + 1))
  const pictures = await caches.open(PICTURE_CACHE)
  await Promise.all((await pictures.keys()).filter(isUnused).map((request) => pictures.delete(request)))
  await inDatabase(EXPIRY.database, (database) => database.table(EXPIRY.table).filter(isUnused).delete())
}
