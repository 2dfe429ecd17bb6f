import { Dexie } from 'dexie'
import { objectOf } from '../core/json.ts'
import { areaCache, PICTURE_CACHE, TILE_CACHE } from './caches.ts'
import type { Store } from './database.ts'
import { NOTHING_SPARE, prune } from './prune.ts'

export async function deleteCache(name: string): Promise<void> {
  // Pages served without HTTPS, and tests, have no Cache Storage.
  if (!('caches' in globalThis) || !(await caches.has(name))) return
  // Entry by entry: a deleted cache keeps its space for as long as any page still holds it.
  const cache = await caches.open(name)
  await Promise.all((await cache.keys()).map((request) => cache.delete(request)))
  await caches.delete(name)
}

/** Drops what was only viewed. A picture that an undo may still need is spared. */
export async function freeCaches(store: Store): Promise<void> {
  await Promise.all([PICTURE_CACHE, TILE_CACHE].map(deleteCache))
  await prune(store, Date.now(), { ...NOTHING_SPARE, pictureAge: Infinity })
}

export async function removeArea(store: Store, id: string): Promise<void> {
  await deleteCache(areaCache(id))
  await store.areas.delete(id)
}

async function freeDownloads(store: Store): Promise<void> {
  for (const id of await store.areas.toCollection().primaryKeys()) await removeArea(store, id)
  await store.write(async () => {
    await store.cardPacks.clear()
    await store.setSetting('feed', undefined)
  })
}

const isDiskFull = (error: unknown): boolean =>
  [error, objectOf(error).inner].some((each) => objectOf(each).name === 'QuotaExceededError')

/** A transaction for what cannot be fetched again. On a full disk, caches make way for it, and then downloads. */
export async function keep<T>(store: Store, work: () => Promise<T>): Promise<T> {
  // Within another transaction, the outer one does the retrying.
  if (Dexie.currentTransaction) return store.write(work)
  for (const makeRoom of [freeCaches, freeDownloads]) {
    try {
      return await store.write(work)
    } catch (error) {
      if (!isDiskFull(error)) throw error
      // Deleting can itself need room; whatever it did free may be enough.
      await makeRoom(store).catch(() => undefined)
    }
  }
  return store.write(work)
}
