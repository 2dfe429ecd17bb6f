import sql, { type Sql } from 'sql-template-tag'
import { erasedName } from '../../src/domain/admission/desk.ts'
import { type Database, listOf } from '../catalog/database.ts'
import { type NewRow, TICKET_SLOT } from './entries.ts'
import { markDue } from './rounds-due.ts'
import { storeEntries } from './stored-desks.ts'

const CANCELLED = JSON.stringify({ outcome: 'cancelled', basis: 'ticket' })

/** Removes what the open desks hold about a person. Their signed ticket still verifies, so its refusal stays, unnamed. */
export async function eraseFromDesks(ledger: Database, did: string): Promise<Sql[]> {
  const held = await ledger.all<{ desk: string; hasTicket: number; at: number }>(sql`
    SELECT desk, max(slot = ${TICKET_SLOT}) AS hasTicket, max(at) AS at FROM desk_entries WHERE guest = ${did}
    GROUP BY desk`)
  const now = Date.now()
  const refusals = held
    .filter(({ hasTicket }) => hasTicket)
    .map(async ({ desk, at }) => {
      const guest = await erasedName(desk, did)
      const row: NewRow = { guest, kind: 'decision', slot: TICKET_SLOT, at: Math.max(now, at + 1), body: CANCELLED }
      return storeEntries(desk, [row], now)
    })
  const desks = held.map(({ desk }) => desk)
  return [
    ...(await Promise.all(refusals)).flat(),
    sql`DELETE FROM desk_entries WHERE guest = ${did}`,
    sql`DELETE FROM desk_signatures WHERE guest = ${did}`,
    sql`UPDATE desks SET epoch = lower(hex(randomblob(6))) WHERE desk IN ${listOf(desks)}`,
    markDue(desks),
  ]
}
