import { currentAccount } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import type { AreaRow } from '../engine/rows.ts'

/** Lists a new area for the current account, and gives its ID. */
export async function addArea(store: Store, area: Pick<AreaRow, 'name' | 'box' | 'eventUris'>, now: number) {
  return store.areas.add({
    ...area,
    id: crypto.randomUUID(),
    bytes: 0,
    savedAt: now,
    holders: [await currentAccount(store)],
  })
}

export const setAreaSize = (store: Store, id: string, bytes: number) => store.areas.update(id, { bytes })
