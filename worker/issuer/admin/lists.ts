import sql, { raw, type Sql } from 'sql-template-tag'
import type { AdminInput, Listing, SignedView } from '../../../src/atproto/api/issuer-admin.ts'
import { BADGE_AWARD, RSVP } from '../../../src/domain/records/nsids.ts'
import { fold, withoutAccents } from '../../../src/lib/text/fold.ts'
import { tupleCursors } from '../../api/cursors.ts'
import { pageOf } from '../../catalog/views.ts'
import type { Issuer } from '../issuer.ts'
import { viewOf } from '../ledger/ledger.ts'
import { TICKET_COLUMNS } from '../ledger/tickets.ts'
import type { Action } from './action.ts'

const DEFAULT_LIMIT = 25
const EXPORT_PAGE = 500

interface List<Item> {
  table: string
  columns: Sql
  joins?: Sql
  where?: Sql
  /** The columns that a search looks in. */
  searched?: string[]
  json?: (keyof Item)[]
}

/** Every word must occur. `instr` has no wildcards to escape, and unlike LIKE no limit on length in D1. */
function matching(columns: string[], q: string): Sql {
  const text = raw(`lower(${columns.map((column) => `coalesce(${column}, '')`).join(` || ' ' || `) || `''`})`)
  const words = q
    .split(/\s+/)
    .filter(Boolean)
    // Tickets that an earlier release stored have their stroked letters.
    .map((word) => [fold(word), withoutAccents(word), word])
  if (!words.length) return sql`true`
  return sql`NOT EXISTS (
    SELECT 1 FROM (SELECT value AS word FROM json_each(${JSON.stringify(words)}))
    WHERE NOT instr(${text}, word ->> 0) AND NOT instr(${text}, word ->> 1)
      AND NOT instr(${text}, lower(word ->> 2)))`
}

/** An action that searches one table and pages through it, newest first. */
export function listOfRows<Item>({
  table,
  columns,
  joins = sql``,
  where = sql`true`,
  searched = [],
  json = [],
}: List<Item>) {
  const cursors = tupleCursors<[number]>(table, 'number')
  const id = raw(`${table}.id`)
  return async (
    { db }: Issuer,
    { q = '', limit = DEFAULT_LIMIT, cursor }: AdminInput<'listRules'>,
  ): Promise<Listing<Item>> => {
    const [before] = cursors.read(cursor) ?? [Number.MAX_SAFE_INTEGER]
    const rows = await db.all<{ id: number }>(sql`
      SELECT ${columns} FROM ${raw(table)} ${joins}
      WHERE ${id} < ${before} AND ${where} AND ${matching(searched, q)} ORDER BY ${id} DESC LIMIT ${limit + 1}`)
    const { items, next } = pageOf(
      rows,
      limit,
      (row) => viewOf<Item>(row, ...json),
      (row): [number] => [row.id],
    )
    return { items, cursor: next && cursors.write(next) }
  }
}

const withHandle = (table: string): Sql => raw(`LEFT JOIN identities ON identities.did = ${table}.did`)

export const listRules: Action<'listRules'> = listOfRows({
  table: 'rules',
  columns: sql`id, name, rule`,
  searched: ['name', 'rule'],
  json: ['rule'],
})

export const listEvents: Action<'listEvents'> = listOfRows({
  table: 'subjects',
  columns: sql`
    id, uri, name, status, checked_at AS checkedAt,
    (SELECT count(DISTINCT did) FROM grants WHERE subject = uri) AS signed`,
  searched: ['name', 'uri'],
})

export const listTickets: Action<'listTickets'> = listOfRows({
  table: 'tickets',
  columns: sql`${TICKET_COLUMNS}, handle`,
  joins: withHandle('tickets'),
  searched: ['search', 'event', 'ticket_type', 'state', 'tickets.did', 'handle'],
  json: ['answers'],
})

export const listCodes: Action<'listCodes'> = listOfRows({
  table: 'codes',
  columns: sql`
    id, hint, event, ticket_type AS ticketType, uses, max_uses AS maxUses, expires_at AS expiresAt,
    revoked_at AS revokedAt, created_at AS createdAt`,
  searched: ['hint', 'event', 'ticket_type'],
})

export const listClaims: Action<'listClaims'> = listOfRows({
  table: 'claims',
  columns: sql`
    claims.id, ticket_id AS ticketId, claims.did, handle, event, ticket_type AS ticketType, claimed_at AS claimedAt,
    ended_at AS endedAt`,
  joins: sql`CROSS JOIN tickets ON tickets.id = ticket_id ${withHandle('claims')}`,
  searched: ['claims.did', 'handle', 'search', 'event', 'ticket_type'],
})

const listSigned = (collection: string) =>
  listOfRows<SignedView>({
    table: 'records',
    columns: sql`records.id, records.did, handle, subject, name AS subjectName, signed_at AS signedAt, record`,
    joins: sql`LEFT JOIN subjects ON uri = subject ${withHandle('records')}`,
    where: sql`collection = ${collection}`,
    searched: ['records.did', 'handle', 'subject', 'name'],
    json: ['record'],
  })

export const listRsvps = listSigned(RSVP)
export const listAwards = listSigned(BADGE_AWARD)

export const listIdentities: Action<'listIdentities'> = listOfRows({
  table: 'identities',
  columns: sql`id, did, handle, pds, resolved_at AS resolvedAt`,
  searched: ['did', 'handle', 'pds'],
})

export const listActivity: Action<'listActivity'> = listOfRows({
  table: 'activity',
  columns: sql`activity.id, at, kind, count, activity.did, handle`,
  joins: withHandle('activity'),
  searched: ['kind', 'activity.did', 'handle'],
})

export const listDenied: Action<'listDenied'> = listOfRows({
  table: 'denylist',
  columns: sql`id, subject, note, created_at AS createdAt`,
  searched: ['subject', 'note'],
})

export const exportTable: Action<'exportTable'> = (issuer, { table, cursor }) =>
  listOfRows<Record<string, unknown>>({ table, columns: sql`*` })(issuer, { limit: EXPORT_PAGE, cursor })
