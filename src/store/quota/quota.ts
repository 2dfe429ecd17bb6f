import { Dexie } from 'dexie'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { logged } from '../../lib/error-log.ts'
import { objectOf } from '../../lib/json.ts'
import type { Store, TableName } from '../engine/database.ts'
import { areaCache, PICTURE_CACHE, TILE_CACHE } from './caches.ts'
import { trackInHand } from './in-hand.ts'
import { NOTHING_SPARE, prune } from './prune.ts'

/** Drops a share of a cache's entries, the oldest first. */
async function trimCache(name: string, share: number): Promise<void> {
  // Pages served without HTTPS, and tests, have no Cache Storage.
  if (!('caches' in globalThis) || !(await caches.has(name))) return
  // Entry by entry: a deleted cache keeps its space for as long as any page still holds it.
  const cache = await caches.open(name)
  const entries = await cache.keys()
  await Promise.all(entries.slice(0, Math.ceil(entries.length * share)).map((request) => cache.delete(request)))
  if (share === 1) await caches.delete(name)
}

export const deleteCache = (name: string): Promise<void> => trimCache(name, 1)

/** Drops what was only viewed. A picture that an undo may still need is spared. */
export async function freeCaches(store: Store): Promise<void> {
  await Promise.all([PICTURE_CACHE, TILE_CACHE].map(deleteCache))
  await prune(store, Date.now(), { ...NOTHING_SPARE, pictureAge: Infinity })
}

export async function removeArea(store: Store, id: string): Promise<void> {
  await deleteCache(areaCache(id))
  await store.areas.delete(id)
}

/** Drops a share of the cards. A full disk refuses any write, so whole packs go, and none that a view is derived from. */
function dropCards(store: Store, share: number, spared: Set<string>): Promise<void> {
  return store.write(['cardPacks', 'settings'], async () => {
    const viewed = (await store.views.toCollection().primaryKeys()).map(([, , subject]) => subject)
    const inUse = new Set([...spared, ...viewed])
    const packs = await store.cardPacks
      .filter(({ cards }) => !cards.some(({ uri }) => inUse.has(canonicalEventUri(uri))))
      .primaryKeys()
    await store.cardPacks.bulkDelete(packs.slice(0, Math.ceil(packs.length * share)))
    await store.setSetting('feed', undefined)
  })
}

const usage = async (): Promise<number> => (await navigator.storage?.estimate?.())?.usage ?? 0

/** The least valuable first. Each share is of what the one before has left. */
async function evictionSteps(store: Store, spared: Set<string>): Promise<(() => Promise<void>)[]> {
  const shares = [1 / 4, 1 / 3, 1 / 2, 1]
  // Chromium takes more room for a deleted row, until it next compacts. Deleting more would then lose them for nothing.
  let futile = false
  const unlessFutile = (deleteRows: () => Promise<void>) => async () => {
    if (futile) return
    const before = await usage()
    await deleteRows()
    futile = (await usage()) > before
  }
  const opened = await store.guestLists.count()
  const keepOpened = (share: number) => () =>
    prune(store, Date.now(), {
      openedEvents: Math.floor(opened * share),
      otherRecords: 0,
      pictureAge: Infinity,
      spared,
    })
  const areas = await store.areas.toCollection().sortBy('savedAt')
  return [
    ...[TILE_CACHE, PICTURE_CACHE].flatMap((name) => shares.map((share) => () => trimCache(name, share))),
    ...[1, 1 / 2, 1 / 4, 0].map(keepOpened).map(unlessFutile),
    ...areas.map(
      ({ id }) =>
        () =>
          removeArea(store, id),
    ),
    ...shares.map((share) => unlessFutile(() => dropCards(store, share, spared))),
  ]
}

const isDiskFull = (error: unknown): boolean =>
  [error, objectOf(error).inner].some((each) => objectOf(each).name === 'QuotaExceededError')

/**
 * A transaction for what cannot be fetched again. On a full disk, copies make way for it a little at a time, except
 * those of the events that `work` reads with `showEvent`. If nothing more can go, it throws the browser's error.
 */
export async function writeWithEviction<T>(store: Store, tables: TableName[], work: () => Promise<T>): Promise<T> {
  // Within another transaction, the outer one does the retrying.
  if (Dexie.currentTransaction) return store.write(tables, work)
  const inHand = new Set<string>()
  let steps: (() => Promise<void>)[] | undefined
  for (;;) {
    try {
      return await store.write(tables, () => {
        trackInHand(inHand)
        return work()
      })
    } catch (error) {
      if (!isDiskFull(error)) throw error
      steps ??= await evictionSteps(store, inHand)
      const evict = steps.shift()
      if (!evict) throw error
      // Deleting can itself need room; whatever it did free may be enough.
      await evict().catch(logged('free some space'))
    }
  }
}
