import { writePassKey } from '../../domain/admission/pass-key.ts'
import { type DoorKey, generateDoorKey } from '../../domain/door/door-key.ts'
import { PASS_KEY } from '../../domain/records/nsids.ts'
import { recordUri } from '../../domain/records/uris.ts'
import type { Store } from '../../store/engine/database.ts'
import { queueRecords } from '../../store/outbox/queue-records.ts'
import { shownRecords } from '../../store/outbox/shown-records.ts'
import { writeWithEviction } from '../../store/quota/quota.ts'
import { passKeyOf } from '../signatures/pass.ts'

export const storedDoorKey = async (store: Store, account: string): Promise<DoorKey | undefined> =>
  (await store.signingKeys.get([account, 'pass']))?.doorKey

/**
 * Makes this device's door key, and queues its public half as a field of the device's pass key. So it takes no new
 * permission, and signing out or deleting that record voids both. False if the record has been deleted.
 */
export async function publishDoorKey(store: Store, account: string, now: number): Promise<boolean> {
  const { rkey } = await writePassKey((await passKeyOf(store, account, now)).did, now)
  const uri = recordUri({ repo: account, collection: PASS_KEY, rkey })
  const made = (await storedDoorKey(store, account)) ?? (await generateDoorKey())
  return writeWithEviction(store, ['signingKeys', 'outbox'], async () => {
    const row = await store.signingKeys.get([account, 'pass'])
    const base = (await shownRecords(store, account, PASS_KEY)).find((shown) => shown.uri === uri)?.value
    if (!row || !base) return false
    const { doorKey = made } = row
    if (!row.doorKey) await store.signingKeys.put({ ...row, doorKey })
    if (base.doorKey !== doorKey.point)
      await queueRecords(store, account, [{ uri, base, value: { ...base, doorKey: doorKey.point }, title: '' }], now)
    return true
  })
}
