import sql from 'sql-template-tag'
import type { SignedView } from '../../../src/atproto/api/issuer-admin.ts'
import { BADGE_AWARD, RSVP } from '../../../src/domain/records/nsids.ts'
import { TICKET_COLUMNS } from '../ledger/tickets.ts'
import type { Action } from './action.ts'
import { EXPORT_PAGE, listOfRows, withHandle } from './paging.ts'

export const listRules: Action<'listRules'> = listOfRows({
  table: 'rules',
  owned: 'rules',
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
  owned: 'tickets',
  columns: sql`
    ${TICKET_COLUMNS}, handle,
    (SELECT max(ended_at) FROM claims WHERE ticket_id = tickets.id AND claims.email <> tickets.email) AS reassignedAt`,
  joins: withHandle('tickets'),
  searched: ['search', 'event', 'ticket_type', 'state', 'tickets.did', 'handle'],
  json: ['answers'],
})

export const listCodes: Action<'listCodes'> = listOfRows({
  table: 'codes',
  owned: 'codes',
  columns: sql`
    id, hint, event, ticket_type AS ticketType, uses, max_uses AS maxUses, expires_at AS expiresAt,
    revoked_at AS revokedAt, created_at AS createdAt`,
  searched: ['hint', 'event', 'ticket_type'],
})

export const listClaims: Action<'listClaims'> = listOfRows({
  table: 'claims',
  owned: 'tickets',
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

/** Every owner's rows, since this is the operator's backup. */
export const exportTable: Action<'exportTable'> = (issuer, { table, cursor }) =>
  listOfRows<Record<string, unknown>>({ table, columns: sql`*` })(issuer, { limit: EXPORT_PAGE, cursor })
