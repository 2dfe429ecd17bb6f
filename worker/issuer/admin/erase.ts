import sql, { raw, type Sql } from 'sql-template-tag'
import type { AdminInput } from '../../../src/atproto/api/issuer-admin.ts'
import { DISCREET_RSVP } from '../../../src/domain/records/nsids.ts'
import { badParameter } from '../../api/errors.ts'
import { isUnder } from '../../catalog/database.ts'
import { eraseFromDesks } from '../../desk/erase.ts'
import { streamOf } from '../../env.ts'
import { logActivity } from '../ledger/ledger.ts'
import type { Action } from './action.ts'

const TABLES_BY_ACCOUNT = [
  'claims',
  'grants',
  'records',
  'identities',
  'guesses',
  'orders',
  'activity',
  'discreet_rsvps',
  'follower_keys',
]

const addressIn = ({ email }: AdminInput<'erasePerson'>) => email?.trim().toLowerCase() ?? null

export function ticketsOfPerson(person: AdminInput<'erasePerson'>): Sql {
  if (!person.did && !person.email) throw badParameter('did', 'is required unless "email" is given')
  return sql`(did = ${person.did ?? null} OR email = ${addressIn(person)})`
}

export const emptyTickets = (condition: Sql): Sql => sql`
  UPDATE tickets SET
    state = 'erased', key = iif(code_id IS NULL, key, 'erased:' || id), search = '', did = NULL, code_hash = NULL,
    reference = NULL, name = NULL, email = NULL, answers = NULL, purchase_at = NULL, price = NULL
  WHERE ${condition} RETURNING id`

/**
 * Empties the tickets that an account holds or that bear an email address, whoever owns them, and forgets the account.
 * An address alone erases no account, since one buyer's address is often on other people's tickets.
 */
export const erasePerson: Action<'erasePerson'> = async ({ c, db }, person) => {
  const { did = null } = person
  const isTheirs = ticketsOfPerson(person)
  const [, erased] = await db.batch<[never, object, ...never[]]>([
    sql`DELETE FROM claims WHERE email = ${addressIn(person)} OR ticket_id IN (SELECT id FROM tickets WHERE ${isTheirs})`,
    emptyTickets(isTheirs),
    ...TABLES_BY_ACCOUNT.map((table) => sql`DELETE FROM ${raw(table)} WHERE did = ${did}`),
    ...(did ? await eraseFromDesks(db, did) : []),
    sql`DELETE FROM invitations WHERE invitee = ${did} OR inviter = ${did}`,
    logActivity('erased'),
  ])
  if (did) {
    await c.var.db.batch([
      sql`DELETE FROM records WHERE ${isUnder(sql`uri`, `at://${did}/${DISCREET_RSVP}/`)}`,
      sql`DELETE FROM withdrawals WHERE did = ${did}`,
    ])
    await streamOf(c.env).settle()
  }
  return { tickets: erased.length }
}
