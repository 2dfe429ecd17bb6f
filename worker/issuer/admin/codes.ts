// A code is shown once, in the answer that creates it. Only its hash is kept.
import sql from 'sql-template-tag'
import { MAX_CODES_AT_ONCE } from '../../../src/atproto/api/issuer-admin.ts'
import { readSubject } from '../../../src/domain/tickets/rules.ts'
import { generateCode, hashCode, MIN_CODE_LENGTH, plainCode } from '../../../src/domain/tickets/secrets.ts'
import { ApiError, badParameter } from '../../api/errors.ts'
import { listOf } from '../../catalog/database.ts'
import { assertMayGive } from '../box-office/giving.ts'
import { logActivity } from '../ledger/ledger.ts'
import { assertRoom, OPERATOR, ownedBy } from '../ledger/owner.ts'
import { Rulebook } from '../ledger/rules.ts'
import { TICKET_COLUMNS, ticketOf } from '../ledger/tickets.ts'
import { type Action, noSuch } from './action.ts'

const HINT_LENGTH = 4

function chosenCode(code: string): string {
  if (/^[A-Za-z\d-]+$/.test(code) && plainCode(code).length >= MIN_CODE_LENGTH) return code
  throw new ApiError(400, 'CodeTooWeak', `A code needs ${MIN_CODE_LENGTH} or more of A-Z and 0-9, and may have hyphens`)
}

/** What the rules would give for such a code, were it used now. */
export const previewCodes: Action<'previewCodes'> = async ({ db, owner }, { event, ticketType }) => {
  const earned = await new Rulebook(db).earnedBy({ owner, source: 'code', event, ticketType, purchaseAt: Date.now() })
  return { aturis: [...earned.keys()] }
}

/** What the codes give is stored with them, so it is all made or not at all, and no other batch shares it. */
export const createCodes: Action<'createCodes'> = async (office, input) => {
  const { db, owner } = office
  const { event, ticketType = null, maxUses, expiresAt = null, count = 1, code } = input
  const now = Date.now()
  if (expiresAt !== null && expiresAt <= now)
    throw new ApiError(400, 'ExpiryInPast', 'The code would already have expired')
  if (code !== undefined && count > 1) throw badParameter('count', 'must be 1 with a chosen "code"')
  // Codes are unique across owners, so choosing one would be a way to guess at other people's.
  if (code !== undefined && owner !== OPERATOR) throw badParameter('code', 'is for the operator only')
  const gives = (input.aturis ?? []).map(readSubject)
  await assertMayGive(office, gives)
  await assertRoom(office, 'codes', count)
  const codes = code === undefined ? Array.from({ length: count }, generateCode) : [chosenCode(code)]
  const rows = await Promise.all(codes.map(async (each) => [await hashCode(each), each.slice(-HINT_LENGTH)]))
  const created = await db.all(sql`
    INSERT INTO codes (hash, hint, event, ticket_type, max_uses, expires_at, created_at, owner, gives)
    SELECT value ->> 0, value ->> 1, ${event}, ${ticketType}, ${maxUses}, ${expiresAt}, ${now}, ${owner},
      ${gives.length ? JSON.stringify(gives) : null}
    FROM ${listOf(rows)} WHERE true
    ON CONFLICT DO NOTHING RETURNING id`)
  if (created.length < codes.length) throw new ApiError(409, 'CodeExists', 'There is already such a code')
  await db.batch([logActivity('codes-created', codes.length)])
  return { codes }
}

/** Those who have used it keep their tickets. */
export const revokeCode: Action<'revokeCode'> = async (office, { id }) => {
  const { db } = office
  const revoked = await db.first(sql`
    UPDATE codes SET revoked_at = coalesce(revoked_at, ${Date.now()})
    WHERE id = ${id} AND ${ownedBy(office, 'codes')} RETURNING id`)
  if (!revoked) throw noSuch('code', id)
  await db.batch([logActivity('code-revoked')])
  return {}
}

/** Eventbrite's tickets have no secret link, so the organiser sends each holder a code. A new one replaces the old. */
export const createTicketCodes: Action<'createTicketCodes'> = async (office, { id, event }) => {
  const { db } = office
  const unprovable = sql`state = 'valid' AND coalesce(secret_hash, code_hash, did) IS NULL`
  const which = sql`${ownedBy(office, 'tickets')} AND code_id IS NULL AND ${
    id === undefined
      ? sql`${unprovable} AND ${event === undefined ? sql`true` : sql`event = ${event}`}`
      : sql`tickets.id = ${id} AND state <> 'erased'`
  }`
  const waiting = await db.all<{ id: number }>(
    sql`SELECT id FROM tickets WHERE ${which} ORDER BY id LIMIT ${MAX_CODES_AT_ONCE + 1}`,
  )
  if (id !== undefined && !waiting.length) throw noSuch("seller's ticket", id)
  const codes = new Map(waiting.slice(0, MAX_CODES_AT_ONCE).map((ticket) => [ticket.id, generateCode()]))
  const hashes = await Promise.all([...codes].map(async ([ticketId, code]) => [ticketId, await hashCode(code)]))
  // The condition is repeated, so that of two admins at once only one is given each ticket's code.
  const rows = await db.all<object>(sql`
    UPDATE tickets SET code_hash = value ->> 1 FROM ${listOf(hashes)}
    WHERE tickets.id = value ->> 0 AND ${which} RETURNING ${TICKET_COLUMNS}`)
  if (rows.length) await db.batch([logActivity('codes-created', rows.length)])
  return {
    codes: rows.map(ticketOf).map((ticket) => ({ ticket, code: codes.get(ticket.id) ?? '' })),
    more: waiting.length > MAX_CODES_AT_ONCE,
  }
}
