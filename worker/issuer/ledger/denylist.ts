import sql from 'sql-template-tag'
import type { Database } from '../../catalog/database.ts'
import type { Settings } from '../../settings.ts'

/** The operator's `DENYLIST` and what admins have added to it. */
export async function readDenylist(ledger: Database, settings: Settings): Promise<string[]> {
  const added = await ledger.all<{ subject: string }>(sql`SELECT subject FROM denylist`)
  return [...new Set([...settings.denylist, ...added.map(({ subject }) => subject)])]
}
