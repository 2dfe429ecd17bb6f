import { Dexie, RangeSet, rangesOverlap } from 'dexie'
import type { Store } from '../engine/database.ts'
import type { CardPack } from '../engine/rows.ts'

export type PackReader = () => Promise<CardPack[]>

/** Gives a way to read every pack of cards that reads again only those which have changed, in any tab or worker. */
export function cachingPacks(store: Store): PackReader {
  const held = new Map<number, Promise<CardPack | undefined>>()
  Dexie.on('storagemutated', (parts) => {
    const changed = parts[`idb://${store.name}/cardPacks/`]
    for (const id of held.keys()) if (changed && rangesOverlap(changed, new RangeSet(id))) held.delete(id)
  })

  return async () => {
    // A live query follows the rows that it counts, but only the deletion of those whose keys it lists.
    const [ids] = await Dexie.Promise.all([store.cardPacks.toCollection().primaryKeys(), store.cardPacks.count()])
    const missing = ids.filter((id) => !held.has(id))
    const reading = store.cardPacks.bulkGet(missing)
    for (const [i, id] of missing.entries())
      held.set(
        id,
        reading.then((packs) => packs[i]),
      )
    // The caller hears of the failure, and the next one tries again.
    reading.catch(() => held.clear())
    const packs = await Dexie.Promise.all(ids.flatMap((id) => held.get(id) ?? []))
    return packs.filter((pack) => pack !== undefined)
  }
}
