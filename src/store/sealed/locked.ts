import { SEALED_ANSWER, SEALED_EVENT } from '../../core/records/collections.ts'
import { recordsOf } from '../confirmed.ts'
import type { Store } from '../database.ts'
import { eventRow, isLive } from '../overlay.ts'
import type { RecordRow } from '../rows.ts'

const isShut = ({ unopened, deleted }: RecordRow): boolean => !!unopened && unopened !== 'new' && !deleted

/** The event's sealed copy, if that is all there is of it now and no key on the device opens it. */
export function lockedCopy(rows: RecordRow[]): RecordRow | undefined {
  const standing = eventRow(rows)
  if (isLive(standing) && standing.collection !== SEALED_EVENT) return undefined
  return rows.find((row) => row.collection === SEALED_EVENT && isShut(row))
}

/** How many of the account's own events and answers this device has never had the key to. */
export const countLocked = async (store: Store, account: string): Promise<number> =>
  (await recordsOf(store, account, [SEALED_EVENT, SEALED_ANSWER])).filter((row) => isShut(row) && !row.value).length
