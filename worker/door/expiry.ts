import sql from 'sql-template-tag'
import { DAY } from '../../src/lib/time/instants.ts'
import { type Env, streamOf } from '../env.ts'
import { openLedger } from '../issuer/ledger/ledger.ts'
import { dayOf } from './allowance.ts'

const KEPT_DAYS = 7

/** Drops whole days, so that the pages are scanned once a day and need no index of their own. */
export async function expireDoorPages(env: Env, now: number): Promise<void> {
  const ledger = openLedger(env.ISSUER_DB)
  const firstKept = dayOf(now) - KEPT_DAYS
  if (!(await ledger.first(sql`SELECT day FROM door_days WHERE day < ${firstKept}`))) return
  await ledger.batch([
    sql`DELETE FROM door_pages WHERE seq < ${firstKept * DAY}`,
    sql`DELETE FROM door_days WHERE day < ${firstKept}`,
  ])
  await streamOf(env).countWrites(ledger.usage.rowsWritten)
}
