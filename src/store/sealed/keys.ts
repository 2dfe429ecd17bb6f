import { SEALED_ANSWER, SEALED_COLLECTIONS } from '../../core/records/collections.ts'
import { type Seal, sealOf } from '../../core/sealed/seal.ts'
import type { Store } from '../database.ts'
import type { SealKeyRow } from '../rows.ts'

export const keysOfSeal = (host: string, { key, answerKeys }: Seal): SealKeyRow[] => [
  { host, key, opens: 'events' },
  ...answerKeys.map((answerKey) => ({ host, key: answerKey, opens: 'answers' as const })),
]

/** Adds to the device's keys, and has whatever a new one might open tried again. */
export function addKeys(store: Store, keys: SealKeyRow[]): Promise<void> {
  return store.write(async () => {
    const known = await store.sealKeys.bulkGet(keys.map(({ host, key }) => [host, key]))
    const added = keys.filter((_, i) => !known[i])
    if (!added.length) return
    await store.sealKeys.bulkPut(added)
    const hosts = new Set(added.map(({ host }) => host))
    await store.records
      .where('collection')
      .anyOf(SEALED_COLLECTIONS)
      .filter(
        ({ unopened, collection, did }) => unopened === 'locked' && (collection === SEALED_ANSWER || hosts.has(did)),
      )
      .modify({ unopened: 'retry' })
  })
}

/** Keeps only the keys of the events that are still on the device. */
export async function dropUnusedKeys(store: Store): Promise<void> {
  const rows = await store.records.where('collection').anyOf(SEALED_COLLECTIONS).toArray()
  const used = new Set(rows.flatMap(({ openedWith, value }) => [openedWith, ...(sealOf(value)?.answerKeys ?? [])]))
  await store.sealKeys.filter(({ key }) => !used.has(key)).delete()
}
