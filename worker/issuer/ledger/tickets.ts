import sql, { join, raw, type Sql } from 'sql-template-tag'
import type { ImportCounts, TicketView } from '../../../src/atproto/api/issuer-admin.ts'
import { TICKET_STATES, type Ticket } from '../../../src/domain/tickets/ticket.ts'
import { fold } from '../../../src/lib/text/fold.ts'
import { forRows, listOf } from '../../catalog/database.ts'
import { logActivity, viewOf } from './ledger.ts'
import { assertRoom, type Books, ownKey } from './owner.ts'

/** A `TicketView` of the table `tickets`. */
export const TICKET_COLUMNS = sql`
  tickets.id, source, state, reference, name, email, event, ticket_type AS ticketType, purchase_at AS purchaseAt,
  price, tickets.currency, answers, tickets.did,
  iif(secret_hash IS NOT NULL, 'link', iif(code_hash IS NOT NULL OR code_id IS NOT NULL, 'code', 'none')) AS proof`

export const ticketOf = (row: object): TicketView => viewOf<TicketView>(row, 'answers')

/** Columns that a version leaves as they were unless it gives a value, and the fields that give it. */
const DETAILS = {
  reference: 'reference',
  name: 'name',
  email: 'email',
  event: 'event',
  ticket_type: 'ticketType',
  purchase_at: 'purchaseAt',
  price: 'price',
  currency: 'currency',
  answers: 'answers',
} satisfies Record<string, keyof Ticket>

const eachDetail = (write: (column: string, field: string) => string, separator = ', '): Sql =>
  raw(
    Object.entries(DETAILS)
      .map(([column, field]) => write(column, field))
      .join(separator),
  )

const rankOf = (state: string): Sql => raw(`instr('${TICKET_STATES.join()}', ${state})`)

const DIFFERS = sql`(excluded.state <> state OR ${eachDetail((column) => `coalesce(excluded.${column}, ${column}) IS NOT ${column}`, ' OR ')})`

// Dated versions are ordered by date, so that repeats and late arrivals change nothing. A file with no dates is taken
// as the latest word, except that it cannot undo what was voided on a known date.
const SUPERSEDES = sql`
  state <> 'erased' AND iif(
    excluded.updated_at IS NULL,
    ${DIFFERS} AND NOT (state = 'void' AND updated_at IS NOT NULL),
    (excluded.updated_at, ${rankOf('excluded.state')}) > (coalesce(updated_at, -1), ${rankOf('state')})
      OR (excluded.updated_at = updated_at AND excluded.state = state AND ${DIFFERS} AND excluded.email IS email)
  )`

const CHANGED_HANDS = sql`(excluded.email <> email)`

type Kind = 'webhook' | 'imported'

// Tito calls a ticket new before and after it is paid for, so its word can never take back a ticket but by voiding it.
const NEXT_STATE: Record<Kind, Sql> = {
  webhook: sql`iif(state = 'valid' AND excluded.state = 'pending', state, excluded.state)`,
  imported: sql`excluded.state`,
}

const update = (kind: Kind): Sql => sql`
  DO UPDATE SET ${join(
    [
      sql`state = ${NEXT_STATE[kind]}, updated_at = coalesce(excluded.updated_at, updated_at), revision = revision + 1`,
      eachDetail((column) => `${column} = coalesce(excluded.${column}, ${column})`),
      sql`search = iif(coalesce(excluded.name, excluded.email) IS NULL, search, excluded.search)`,
      sql`tito_id = coalesce(excluded.tito_id, tito_id)`,
      // A secret proves one ticket. If an import has already given it to another row, that row stands for the ticket.
      sql`secret_hash = iif(
        EXISTS (
          SELECT 1 FROM tickets other
          WHERE other.secret_hash = excluded.secret_hash AND other.owner = tickets.owner AND other.id <> tickets.id),
        NULL, coalesce(excluded.secret_hash, secret_hash))`,
      sql`did = iif(${CHANGED_HANDS}, NULL, did), code_hash = iif(${CHANGED_HANDS}, NULL, code_hash)`,
    ],
    ', ',
  )}
  WHERE ${SUPERSEDES}`

const upsert = ({ owner }: Books, kind: Kind, table: Sql): Sql => sql`
  INSERT INTO tickets
    (owner, key, tito_id, secret_hash, source, state, updated_at, search, ${eachDetail((column) => column)})
  SELECT ${owner}, value ->> 'key', value ->> 'titoId', value ->> 'secretHash', value ->> 'source', value ->> 'state',
    value ->> 'updatedAt', value ->> 'search', ${eachDetail((_column, field) => `value ->> '${field}'`)}
  FROM ${table} WHERE true
  ON CONFLICT (tito_id, owner) WHERE tito_id IS NOT NULL ${update(kind)}
  ON CONFLICT ${update(kind)}
  RETURNING revision`

/** For the same reason, word that a ticket is valid ends its wait even if it is older than the version that is held. */
const validatePending = ({ owner }: Books, table: Sql): Sql => sql`
  WITH valid AS (SELECT value FROM ${table} WHERE value ->> 'state' = 'valid')
  UPDATE tickets SET state = 'valid', revision = revision + 1
  WHERE +state = 'pending' AND +owner = ${owner} AND (
    secret_hash IN (SELECT value ->> 'secretHash' FROM valid) OR tito_id IN (SELECT value ->> 'titoId' FROM valid))
  RETURNING revision`

const takeNewKeys = (table: Sql): Sql => sql`
  UPDATE OR IGNORE tickets SET key = value ->> 1 FROM ${table} WHERE tickets.key = value ->> 0`

/** How many of some tickets are not stored yet. */
const countNew = ({ owner }: Books, tickets: Ticket[]): Sql => sql`
  SELECT count(*) FROM ${listOf(tickets.map(({ key, secretHash }) => [key, secretHash]))}
  WHERE NOT EXISTS (SELECT 1 FROM tickets WHERE tickets.key = value ->> 0)
    AND NOT EXISTS (SELECT 1 FROM tickets WHERE secret_hash = value ->> 1 AND owner = ${owner})`

export const searchTextOf = ({ name, email, reference, event, ticketType }: Partial<Ticket>): string =>
  fold([name, email, reference, event, ticketType].join(' '))

/** Stores each version unless a later one is held. A ticket is recognised by Tito's number, its key or its secret. */
export async function storeTickets(books: Books, tickets: Ticket[], kind: Kind): Promise<ImportCounts> {
  const { db } = books
  const rows = tickets.map((ticket) => ({ ...ticket, key: ownKey(books, ticket.key), search: searchTextOf(ticket) }))
  const renamed = tickets.flatMap(({ formerKey, key }) =>
    formerKey ? [[ownKey(books, formerKey), ownKey(books, key)]] : [],
  )
  await assertRoom(books, 'tickets', countNew(books, rows))
  const statements = [
    ...forRows(renamed, takeNewKeys),
    ...forRows(rows, (table) => upsert(books, kind, table)),
    ...(kind === 'webhook' ? forRows(rows, (table) => validatePending(books, table)) : []),
  ]
  const written = (await db.batch<{ revision: number }[]>(statements)).flat()
  if (written.length) await db.batch([logActivity(kind, written.length)])
  const added = written.filter(({ revision }) => revision === 0).length
  return { added, updated: written.length - added, unchanged: tickets.length - written.length }
}
