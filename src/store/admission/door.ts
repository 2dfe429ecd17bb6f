import { readPassKey } from '../../domain/admission/pass-key.ts'
import { PASS_KEY } from '../../domain/records/nsids.ts'
import type { Store } from '../engine/database.ts'
import { isLive } from '../engine/records.ts'
import type { DoorRow } from '../engine/signature-rows.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { doorOf } from './door-row.ts'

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

/** The keys that someone's passes may be signed with. */
export const passKeysOf = async (store: Store, did: string): Promise<string[]> =>
  (await store.records.where({ did, collection: PASS_KEY }).toArray())
    .filter(isLive)
    .flatMap(({ value }) => readPassKey(value) ?? [])

/** Everyone for whom the device has a pass key. */
export const passHolders = async (store: Store): Promise<Set<string>> =>
  new Set((await store.records.where({ collection: PASS_KEY }).toArray()).filter(isLive).map(({ did }) => did))
