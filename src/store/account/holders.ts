import type { Table } from 'dexie'
import type { Held } from '../engine/rows.ts'

export const withHolders = <Row extends Held>(row: Row, known: Held | undefined): Row => ({
  ...row,
  holders: [...new Set([...(known?.holders ?? []), ...row.holders])],
})

/** Takes an account off one row, which goes with its last holder. */
export async function release<Row extends Held>(table: Table<Row, string>, key: string, account: string) {
  const row = await table.get(key)
  const holders = row?.holders.filter((holder) => holder !== account) ?? []
  await (row && holders.length ? table.put({ ...row, holders }) : table.delete(key))
}
