import { compact, type JsonObject } from '../../lib/json.ts'
import { currentAccount, isConfidential } from '../account/access.ts'
import { belongingsOf } from '../account/belongings.ts'
import type { Store } from '../engine/database.ts'
import type { Settings } from '../engine/settings.ts'
import type { Backup } from './backup-file.ts'
import { exportUnsent } from './unsent.ts'

export const PERSONAL_SETTINGS = ['language', 'position', 'mapView', 'town'] satisfies (keyof Settings)[]

/** All that the device holds for the current account, at one moment. */
export function exportData(store: Store, now: number): Promise<Backup> {
  return store.write(store.everyTable, async () => {
    const account = await currentAccount(store)
    const belongings = await belongingsOf(store, account)
    const tables: Record<string, object[]> = {
      ...belongings,
      // The keys to other doors' logs would go on reading them, and no other device can use its place in them.
      doors: belongings.doors.map((door) => compact({ ...door, sharing: undefined })),
      outbox: await exportUnsent(store, account),
      settings: await store.settings.where('key').anyOf(PERSONAL_SETTINGS).toArray(),
    }
    return { exportedAt: now, tables: tables as Record<string, JsonObject[]> }
  })
}

/** Whether an export would hold a key, or anything else that the person has not published. */
export function hasPrivateData(store: Store): Promise<boolean> {
  return store.read(store.everyTable, async () => {
    const { records, sealKeys, outbox, drafts, saved, mutes, doors, feeds } = await belongingsOf(
      store,
      await currentAccount(store),
    )
    return (
      records.some(isConfidential) ||
      [sealKeys, outbox, drafts, saved, mutes, doors, feeds].some(({ length }) => length)
    )
  })
}
