import sql, { raw } from 'sql-template-tag'
import { DAY } from '../../src/lib/time/instants.ts'
import { rowsLeft } from '../budget/shares.ts'
import { Database, listOf } from '../catalog/database.ts'
import { isOver } from '../catalog/event-batch.ts'
import { DESK_MEMORY } from '../catalog/housekeeping.ts'
import { type Env, streamOf } from '../env.ts'
import { openLedger } from '../issuer/ledger/ledger.ts'
import { isSealedDesk } from './entries.ts'
import { lastHeard } from './stored-desks.ts'

/** The Worker does not know when a sealed event is, and one may be planned a year ahead. */
const SEALED_DESK_MEMORY = 400 * DAY
const REVIEW_INTERVAL = 7 * DAY
const DESKS_AT_ONCE = 20

/** Drops some of the desks whose event and last entry are both long past, and puts off the others' next review. */
export async function expireDesks(env: Env, now: number): Promise<void> {
  const [db, ledger, stream] = [new Database(env.DB), openLedger(env.ISSUER_DB), streamOf(env)]
  const due = await ledger.all<{ desk: string; heardAt: number }>(sql`
    SELECT desk, ${lastHeard(sql`d.desk`)} AS heardAt FROM desks d WHERE review_at <= ${now}
    ORDER BY review_at LIMIT ${DESKS_AT_ONCE}`)
  // An index that is being rebuilt lacks events that are still to come.
  if (!due.length || (await stream.currency()) !== 'complete') return
  if (rowsLeft(await stream.countWrites(0), 'history') <= 0) return

  const desks = listOf(due.map(({ desk }) => desk))
  const recent = await db.all<{ uri: string }>(
    sql`SELECT uri FROM events e WHERE uri IN ${desks} AND NOT ${isOver(now - DESK_MEMORY)}`,
  )
  const dropped = due
    .filter(({ desk, heardAt }) => heardAt < now - (isSealedDesk(desk) ? SEALED_DESK_MEMORY : DESK_MEMORY))
    .map(({ desk }) => desk)
    .filter((desk) => !recent.some(({ uri }) => uri === desk))
  await ledger.batch([
    ...['desk_entries', 'desk_signatures', 'desks'].map(
      (table) => sql`DELETE FROM ${raw(table)} WHERE desk IN ${listOf(dropped)}`,
    ),
    sql`UPDATE desks SET review_at = ${now + REVIEW_INTERVAL} WHERE desk IN ${desks}`,
  ])
  await stream.countWrites(ledger.usage.rowsWritten)
}
