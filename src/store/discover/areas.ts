import type { Box } from '../../lib/geo/sphere.ts'
import { currentAccount, heldBy } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import type { AreaRow } from '../engine/rows.ts'

/** How far an edge may have moved, as a share of the area's size, for it to be the same area. */
const SAME_WITHIN = 0.1

type Described = Pick<AreaRow, 'name' | 'box' | 'eventUris'>

function isSameArea(a: Box, b: Box): boolean {
  const eastward = (from: number, to: number) => (((to - from) % 360) + 360) % 360
  const apart = (first: number, second: number) => Math.min(eastward(first, second), eastward(second, first))
  const [width, height] = [eastward(a.west, a.east) || 360, a.north - a.south]
  return (
    Math.max(apart(a.west, b.west), apart(a.east, b.east)) <= width * SAME_WITHIN &&
    Math.max(apart(a.north, b.north), apart(a.south, b.south)) <= height * SAME_WITHIN
  )
}

/** Where to save an area: in the current account's earlier copy of it, else in a new one that is listed as incomplete. */
export function beginArea(store: Store, area: Described, now: number): Promise<{ id: string; isNew: boolean }> {
  return store.write(['areas', 'settings'], async () => {
    const account = await currentAccount(store)
    const earlier = heldBy(account, await store.areas.toArray()).find(({ box }) => isSameArea(box, area.box))
    if (earlier) return { id: earlier.id, isNew: false }
    const id = crypto.randomUUID()
    await store.areas.add({ ...area, id, bytes: 0, savedAt: now, holders: [account], incomplete: true })
    return { id, isNew: true }
  })
}

export const finishArea = (
  store: Store,
  id: string,
  area: Described & Pick<AreaRow, 'bytes' | 'savedAt' | 'incomplete'>,
) => store.areas.update(id, area)
