import sql, { raw } from 'sql-template-tag'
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
  'activity',
  'discreet_rsvps',
  'follower_keys',
]

/**
 * Empties the tickets that an account holds or that bear an email address, and forgets the account. An address alone
 * erases no account, since one buyer's address is often on other people's tickets.
 */
export const erasePerson: Action<'erasePerson'> = async ({ c, db }, { did = null, email }) => {
  if (!did && !email) throw badParameter('did', 'is required unless "email" is given')
  const address = email?.trim().toLowerCase() ?? null
  const isTheirs = sql`(did = ${did} OR email = ${address})`
  const [, erased] = await db.batch<[never, object, ...never[]]>([
    sql`DELETE FROM claims WHERE email = ${address} OR ticket_id IN (SELECT id FROM tickets WHERE ${isTheirs})`,
    sql`
      UPDATE tickets SET
        state = 'erased', key = iif(code_id IS NULL, key, 'erased:' || id), search = '', did = NULL, code_hash = NULL,
        reference = NULL, name = NULL, email = NULL, answers = NULL, purchase_at = NULL, price = NULL
      WHERE ${isTheirs} RETURNING id`,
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
