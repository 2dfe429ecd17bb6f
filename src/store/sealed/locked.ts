import { SEALED_ANSWER, SEALED_EVENT } from '../../domain/records/nsids.ts'
import { rowsAbout, rowsSeenBy } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import { isLive, recordsOf } from '../engine/records.ts'
import type { RecordRow } from '../engine/rows.ts'
import { eventRow } from '../outbox/overlay.ts'

const isShut = ({ unopened, deleted }: RecordRow): boolean => !!unopened && unopened !== 'new' && !deleted

/** The event's sealed copy, if that is all there is of it now and it is unopened among these rows. */
export function lockedCopy(rows: RecordRow[]): RecordRow | undefined {
  const standing = eventRow(rows)
  if (isLive(standing) && standing.collection !== SEALED_EVENT) return undefined
  return rows.find((row) => row.collection === SEALED_EVENT && isShut(row))
}

export const lockedEnvelope = async (store: Store, eventUri: string, account?: string) =>
  lockedCopy(await rowsAbout(store, eventUri, account))?.envelope

/** How many of the account's own events and answers it has never had the key to on this device. */
export async function countLocked(store: Store, account: string): Promise<number> {
  const rows = await rowsSeenBy(store, account, await recordsOf(store, account, [SEALED_EVENT, SEALED_ANSWER]))
  return rows.filter((row) => isShut(row) && !row.value).length
}
