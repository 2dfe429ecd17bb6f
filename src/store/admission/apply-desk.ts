import { isDeskEntry } from '../../domain/admission/declarations.ts'
import { can } from '../../domain/event/permissions.ts'
import { textOf } from '../../lib/json.ts'
import { isConfidential, readableRows } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import type { RecordUpdate } from '../engine/next-row.ts'
import type { DeskRow, RecordRow } from '../engine/rows.ts'
import { hostedEvent, rowsOfGuest } from '../event/event-rows.ts'

export interface DeskReading {
  row: DeskRow
  askedAt: number
  updates: RecordUpdate[]
  /** The desks that were read from the beginning. */
  whole: string[]
}

/** The entries that a reading from the beginning would have given. */
async function entriesFor(store: Store, { account, eventUri }: DeskRow): Promise<RecordRow[]> {
  const seesAll = can(account, 'checkIn', await hostedEvent(store, eventUri))
  const rows = await (seesAll ? store.records.where({ eventUri }).toArray() : rowsOfGuest(store, eventUri, account))
  return readableRows(store, account, rows.filter(isDeskEntry))
}

export function applyDeskReading(store: Store, { row, askedAt, updates, whole }: DeskReading): Promise<void> {
  return store.write(['records'], async () => {
    // Signed out while it was on its way.
    if (row.account && !(await store.accounts.get(row.account))) return
    const listed = new Set(updates.map(({ uri }) => uri))
    const gone = (whole.length ? await entriesFor(store, row) : []).filter(
      ({ uri, value, storedAt }) => !listed.has(uri) && storedAt < askedAt && whole.includes(textOf(value?.desk) ?? ''),
    )
    if (gone.length) await store.records.bulkDelete(gone.map(({ uri }) => uri))
    if (updates.length) await ingest(store, updates, 'pds', askedAt)
    await store.desks.put(row)
  })
}

/** Drops what the device was shown as a co-host, once none of its accounts may see it. */
export function forgetOthersEntries(store: Store, eventUri: string): Promise<void> {
  return store.write(['records'], async () => {
    const rows = new Set((await store.records.where({ eventUri }).toArray()).filter(isConfidential))
    for (const account of await store.accounts.toCollection().primaryKeys())
      for (const row of await readableRows(store, account, [...rows])) rows.delete(row)
    await store.records.bulkDelete([...rows].map(({ uri }) => uri))
  })
}
