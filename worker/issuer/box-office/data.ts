// A host's export and erasure, which reach only what the event owns.
import sql, { raw, type Sql } from 'sql-template-tag'
import { HOSTS_TABLES } from '../../../src/atproto/api/box-office.ts'
import { badParameter } from '../../api/errors.ts'
import { listOf } from '../../catalog/database.ts'
import type { Action, Office } from '../admin/action.ts'
import { emptyTickets, ticketsOfPerson } from '../admin/erase.ts'
import { EXPORT_PAGE, listOfRows } from '../admin/paging.ts'
import { ownedBy } from '../ledger/owner.ts'

const ticketsWhere = (condition: Sql): Sql => sql`(SELECT id FROM tickets WHERE ${condition})`

export const exportTable: Action<'exportTable'> = (office, { table, cursor }) => {
  if (!HOSTS_TABLES.some((allowed) => allowed === table)) {
    throw badParameter('table', `must be one of ${HOSTS_TABLES.join(', ')}`)
  }
  const isOwn =
    table === 'claims' || table === 'grants'
      ? { where: sql`ticket_id IN ${ticketsWhere(ownedBy(office, 'tickets'))}` }
      : { owned: table }
  return listOfRows<Record<string, unknown>>({ table, columns: sql`*`, ...isOwn })(office, {
    limit: EXPORT_PAGE,
    cursor,
  })
}

/** Empties the event's tickets that meet a condition, and forgets what was signed for them and who held them. */
async function erase(office: Office, condition: Sql, afterwards: Sql[]): Promise<{ tickets: number }> {
  const isErased = sql`${ownedBy(office, 'tickets')} AND ${condition}`
  const held = await office.db.all<{ id: number; state: string }>(sql`SELECT id, state FROM tickets WHERE ${isErased}`)
  const ids = listOf(held.map(({ id }) => id))
  const holders = await office.db.all<{ did: string }>(sql`SELECT DISTINCT did FROM grants WHERE ticket_id IN ${ids}`)
  const wasHolder = sql`did IN ${listOf(holders.map(({ did }) => did))}`
  await office.db.batch([
    // First, while the grants can still tell the door.
    emptyTickets(sql`id IN ${ids}`),
    sql`DELETE FROM claims WHERE ticket_id IN ${ids}`,
    sql`DELETE FROM grants WHERE ticket_id IN ${ids}`,
    sql`
      DELETE FROM records
      WHERE ${wasHolder} AND NOT EXISTS (SELECT 1 FROM grants g WHERE g.subject = records.subject AND g.did = records.did)`,
    sql`DELETE FROM identities WHERE ${wasHolder} AND NOT EXISTS (SELECT 1 FROM tickets t WHERE t.did = identities.did)`,
    ...afterwards,
  ])
  return { tickets: held.filter(({ state }) => state !== 'erased').length }
}

export const erasePerson: Action<'erasePerson'> = (office, person) => {
  const isTheirs = ticketsOfPerson(person)
  const { did = null } = person
  const theirClaims = sql`did = ${did} AND ticket_id IN ${ticketsWhere(ownedBy(office, 'tickets'))}`
  return erase(office, isTheirs, [
    sql`DELETE FROM claims WHERE ${theirClaims}`,
    sql`DELETE FROM grants WHERE ${theirClaims}`,
    sql`DELETE FROM orders WHERE owner = ${office.owner} AND did = ${did}`,
  ])
}

/** In an order that leaves no row pointing at a missing one. */
const OWNED_TABLES = ['payments', 'orders', 'payment_links', 'webhooks', 'box_offices', 'tickets', 'codes', 'rules']

export const eraseEverything: Action<'eraseEverything'> = (office) =>
  erase(
    office,
    sql`true`,
    OWNED_TABLES.map((table) => sql`DELETE FROM ${raw(table)} WHERE ${ownedBy(office, table)}`),
  )
