import sql from 'sql-template-tag'
import { type Database, listOf } from '../../catalog/database.ts'
import type { Settings } from '../../settings.ts'

/** The operator's `DENYLIST` and what admins have added to it. */
export async function readDenylist(ledger: Database, settings: Settings): Promise<string[]> {
  const added = await ledger.all<{ subject: string }>(sql`SELECT subject FROM denylist`)
  return [...new Set([...settings.denylist, ...added.map(({ subject }) => subject)])]
}

/** Cancels the tickets of those whom the operator has denied, and restores those of the rest. */
export async function storeOperatorDenylist(ledger: Database, { denylist }: Settings): Promise<void> {
  await ledger.batch([
    sql`DELETE FROM operator_denylist WHERE subject NOT IN ${listOf(denylist)}`,
    sql`INSERT INTO operator_denylist SELECT value FROM ${listOf(denylist)} WHERE true ON CONFLICT DO NOTHING`,
  ])
}
