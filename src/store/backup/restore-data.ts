import type { IndexableType, Table } from 'dexie'
import { mergeCheckIns } from '../../core/door/check-ins.ts'
import { arrayOf, compact, type JsonObject } from '../../core/json.ts'
import type { Store } from '../database.ts'
import { changeDoor } from '../guest-book.ts'
import { keep } from '../room.ts'
import type { Intent } from '../intents.ts'
import type { DoorRow, SealKeyRow } from '../rows.ts'
import { addKeys } from '../sealed/keys.ts'
import { openSealed } from '../sealed/open-sealed.ts'
import type { Backup } from './backup-file.ts'
import { portableRows, portableTables } from './export-data.ts'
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
  records: { rev: '' },
  guestLists: { refreshedAt: 0, search: undefined },
  graphs: { fetchedAt: 0 },
}

/** Adds what the device lacks and replaces nothing, so restoring twice is once. All of it is stored, or none. */
export async function restoreData(
  store: Store,
  { tables }: Backup,
  { unsent, now }: { unsent: boolean; now: number },
): Promise<void> {
  const rowsOf = <Row>(name: string) => portableRows(name, tables[name] ?? []) as Row[]
  await keep(store, async () => {
    if (unsent) await restoreUnsent(store, rowsOf<Intent>('outbox'))
    for (const table of portableTables(store).filter(({ name }) => name !== 'outbox' && name !== 'sealKeys')) {
      await addMissing(
        table,
        rowsOf<JsonObject>(table.name).map((row) => compact({ ...row, ...AS_RESTORED[table.name] })),
      )
    }
    await addKeys(store, rowsOf<SealKeyRow>('sealKeys'))
    for (const { account, eventUri, checkIns } of rowsOf<DoorRow>('doors')) {
      await changeDoor(store, account, eventUri, (door) => ({ checkIns: mergeCheckIns(door.checkIns, checkIns) }))
    }
    const muted = [await store.setting('muted'), tables.settings?.find(({ key }) => key === 'muted')?.value].flatMap(
      arrayOf,
    )
    if (muted.length) await store.setSetting('muted', [...new Set(muted.map(String))])
    // Some of the restored records may have been deleted since.
    await store.accounts.toCollection().modify({ reconciledRev: undefined })
    await store.setSetting('streamGapAt', now)
  })
  await openSealed(store)
}
