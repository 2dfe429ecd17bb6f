import type { IndexableType, Table } from 'dexie'
import { mergeCheckIns } from '../../domain/admission/check-ins.ts'
import { compact, type JsonObject } from '../../lib/json.ts'
import { adoptUnowned } from '../account/accounts.ts'
import type { Belongings } from '../account/belongings.ts'
import { withHolders } from '../account/holders.ts'
import { changeDoor } from '../admission/door.ts'
import type { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { storeKeys } from '../sealed/keys.ts'
import { openSealed } from '../sealed/open-sealed.ts'
import type { Backup } from './backup-file.ts'
import { PERSONAL_SETTINGS } from './export-data.ts'
import { restoreUnsent } from './unsent.ts'

async function addMissing(table: Table<JsonObject>, rows: JsonObject[]): Promise<void> {
  const { keyPath = '', auto } = table.schema.primKey
  if (auto) {
    const unnumbered = (row: JsonObject) => compact({ ...row, [String(keyPath)]: undefined })
    const held = new Set((await table.toArray()).map((row) => JSON.stringify(unnumbered(row))))
    await table.bulkAdd(rows.map(unnumbered).filter((row) => !held.has(JSON.stringify(row))))
    return
  }
  const keyOf = (row: JsonObject) =>
    (Array.isArray(keyPath) ? keyPath.map((part) => row[part]) : row[keyPath]) as IndexableType
  const held = await table.bulkGet(rows.map(keyOf))
  await table.bulkPut(rows.filter((_, i) => !held[i]))
}

/** What a row needs so that it yields to whatever the network says next. */
const AS_RESTORED: Record<string, JsonObject> = {
  guestLists: { refreshedAt: 0, search: undefined, following: undefined, discreetRead: undefined },
  graphs: { fetchedAt: 0 },
}

/** The tables of which the device only takes the rows that it lacks. */
const ADDED_TO = [
  'versions',
  'guestLists',
  'people',
  'pictures',
  'drafts',
  'graphs',
  'offers',
  'evidence',
  'doors',
  'notices',
  'feeds',
  'feedEntries',
] satisfies (keyof Belongings)[]

/**
 * Adds what the device lacks and replaces nothing, so restoring twice is once. Each row goes to the account that it
 * was exported for, even one that has yet to sign in. All of it is stored, or none.
 */
export async function restoreData(
  store: Store,
  { tables }: Backup,
  { unsent, now }: { unsent: boolean; now: number },
): Promise<void> {
  const { records = [], outbox = [], sealKeys = [], saved = [], mutes = [], doors = [] } = tables as Partial<Belongings>
  await writeWithEviction(store, store.everyTable, async () => {
    if (unsent) await restoreUnsent(store, outbox)
    // With no revision they yield to whatever the network says next.
    await ingest(
      store,
      records.map((restored) => ({ uri: restored.uri, rev: '', restored })),
      'export',
      now,
    )
    for (const name of ADDED_TO) {
      const rows = (tables[name] ?? []).map((row) => compact({ ...row, ...AS_RESTORED[name] }))
      await addMissing(store.table(name), rows)
    }
    const settings = tables.settings?.filter(({ key }) => PERSONAL_SETTINGS.some((known) => known === key))
    await addMissing(store.table('settings'), settings ?? [])
    await storeKeys(store, sealKeys)
    store.afterCommit(openSealed)
    for (const row of saved) await store.saved.put(withHolders((await store.saved.get(row.eventUri)) ?? row, row))
    for (const row of mutes) await store.mutes.put(withHolders((await store.mutes.get(row.did)) ?? row, row))
    for (const { account, eventUri, checkIns } of doors) {
      await changeDoor(store, account, eventUri, (door) => ({ checkIns: mergeCheckIns(door.checkIns, checkIns) }))
    }
    const current = await store.setting('account')
    if (current) await adoptUnowned(store, current)
    // Some of the restored records may have been deleted since.
    await store.accounts.toCollection().modify({ reconciledRev: undefined })
    await store.setSetting('streamGapAt', now)
    await store.setSetting('restoredAt', now)
  })
}
