import sql, { type Sql } from 'sql-template-tag'
import type { ActivityView } from '../../../src/atproto/api/issuer-admin.ts'
import { Database, type Meter } from '../../catalog/database.ts'
import issuer from '../migrations/0001_issuer.sql'
import vault from '../migrations/0002_vault.sql'
import followerKeys from '../migrations/0003_follower_keys.sql'
import doorRelay from '../migrations/0004_door_relay.sql'
import issuerKeys from '../migrations/0005_issuer_keys.sql'
import desks from '../migrations/0006_desks.sql'
import ticketDecisions from '../migrations/0007_ticket_decisions.sql'
import boxOffices from '../migrations/0008_box_offices.sql'
import invitations from '../migrations/0009_invitations.sql'

const MIGRATIONS = {
  '0001_issuer.sql': issuer,
  '0002_vault.sql': vault,
  '0003_follower_keys.sql': followerKeys,
  '0004_door_relay.sql': doorRelay,
  '0005_issuer_keys.sql': issuerKeys,
  '0006_desks.sql': desks,
  '0007_ticket_decisions.sql': ticketDecisions,
  '0008_box_offices.sql': boxOffices,
  '0009_invitations.sql': invitations,
}

/** The database of what cannot be rebuilt. It is never read from a replica, which might not yet know that a ticket is void. */
export const openLedger = (connection: D1Database, meter?: Meter): Database =>
  new Database(connection, meter, MIGRATIONS)

export const logActivity = (kind: ActivityView['kind'], count: number | null = null): Sql =>
  sql`INSERT INTO activity (kind, count) VALUES (${kind}, ${count})`

/** A row as the API gives it: without its nulls, and with the named columns read as JSON. */
export function viewOf<View>(row: object, ...jsonColumns: (keyof View)[]): View {
  const entries = Object.entries(row).flatMap(([column, value]: [string, unknown]): [string, unknown][] => {
    if (value === null) return []
    return [
      [column, typeof value === 'string' && jsonColumns.some((name) => name === column) ? JSON.parse(value) : value],
    ]
  })
  return Object.fromEntries(entries) as View
}
