import { nextLog, type Sharing } from '../../domain/door/sharing.ts'
import { changeDoor } from '../admission/door.ts'
import type { Store } from '../engine/database.ts'
import type { DoorRow } from '../engine/signature-rows.ts'
import { writeWithEviction } from '../quota/quota.ts'

/** Stores what came of a request, unless the account signed out while it was under way. */
export function changeSharing(
  store: Store,
  { viewer, uri }: { viewer: string; uri: string },
  now: number,
  change: (sharing: Sharing, door: DoorRow) => Partial<Sharing & Pick<DoorRow, 'checkIns'>>,
): Promise<void> {
  return writeWithEviction(store, ['doors', 'accounts'], async () => {
    if (!(await store.accounts.get(viewer))) return
    await changeDoor(store, viewer, uri, (door) => {
      const sharing = door.sharing ?? { keys: {}, log: nextLog(undefined, now), readings: {} }
      const { checkIns = door.checkIns, ...changed } = change(sharing, door)
      return { checkIns, sharing: { ...sharing, ...changed } }
    })
  })
}
