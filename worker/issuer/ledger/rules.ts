import sql from 'sql-template-tag'
import type { StoredRule } from '../../../src/atproto/api/issuer-admin.ts'
import type { Rule } from '../../../src/domain/tickets/rules.ts'
import type { Database } from '../../catalog/database.ts'
import { viewOf } from './ledger.ts'

/** Oldest first. */
export async function readRules(db: Database): Promise<Rule[]> {
  const rows = await db.all<object>(sql`SELECT rule FROM rules ORDER BY id`)
  return rows.map((row) => viewOf<StoredRule>(row, 'rule').rule)
}
