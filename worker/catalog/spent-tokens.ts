import sql from 'sql-template-tag'
import type { Database } from './database.ts'

/** Records a token's use. False if it was used before, wherever in the world that was. */
export async function spendToken(db: Database, key: string, expiresAt: number): Promise<boolean> {
  const row = await db.first(sql`INSERT OR IGNORE INTO spent_tokens VALUES (${key}, ${expiresAt}) RETURNING key`)
  return row !== undefined
}
