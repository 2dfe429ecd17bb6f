import { PASS_KEY } from '../../domain/records/nsids.ts'
import type { Store } from '../engine/database.ts'
import type { DoorRow } from '../engine/rows.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { doorOf } from './guest-book.ts'

export function changeDoor(
  store: Store,
  account: string,
  eventUri: string,
  change: (door: DoorRow) => Partial<DoorRow>,
) {
  return writeWithEviction(store, ['doors'], async () => {
    const door = await doorOf(store, account, eventUri)
    await store.doors.put({ ...door, ...change(door) })
  })
}

export const passKeyRecordsOf = (store: Store, dids: string[]) =>
  store.records
    .where('[did+collection]')
    .anyOf(dids.map((did) => [did, PASS_KEY]))
    .filter(({ deleted }) => !deleted)
    .toArray()
