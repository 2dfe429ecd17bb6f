import type { Table } from 'dexie'
import type { JsonObject } from '../../core/json.ts'
import type { Store } from '../database.ts'
import type { Settings } from '../settings.ts'
import type { Backup } from './backup-file.ts'

/** Downloads that come back by themselves, and what is tied to this browser. A signing key has a backup of its own. */
const LEFT_OUT = ['cardPacks', 'areas', 'accounts', 'signingKeys', 'pushChoices', 'watchlists']
const PERSONAL_SETTINGS: readonly unknown[] = ['language', 'muted', 'position', 'mapView'] satisfies (keyof Settings)[]

export const portableTables = (store: Store) =>
  store.tables.filter(({ name }) => !LEFT_OUT.includes(name)) as Table<JsonObject>[]

export const portableRows = (table: string, rows: JsonObject[]): JsonObject[] =>
  table === 'settings' ? rows.filter(({ key }) => PERSONAL_SETTINGS.includes(key)) : rows

/** All that the device holds for its people, at one moment. */
export function exportData(store: Store, now: number): Promise<Backup> {
  return store.read(async () => {
    const tables: Backup['tables'] = {}
    for (const table of portableTables(store)) tables[table.name] = portableRows(table.name, await table.toArray())
    return { exportedAt: now, tables }
  })
}
