import sql from 'sql-template-tag'
import { PREVIEW_EXAMPLES, type TicketView } from '../../../src/atproto/api/issuer-admin.ts'
import { checkLogic, isTrueOf } from '../../../src/domain/tickets/logic.ts'
import { readRule, readSubject } from '../../../src/domain/tickets/rules.ts'
import { ApiError } from '../../api/errors.ts'
import { assertMayGive } from '../box-office/giving.ts'
import { readDenylist } from '../ledger/denylist.ts'
import { logActivity } from '../ledger/ledger.ts'
import { assertRoom, ownedBy } from '../ledger/owner.ts'
import { TICKET_COLUMNS } from '../ledger/tickets.ts'
import { checkSubjects } from '../subjects.ts'
import { type Action, noSuch } from './action.ts'
import { listOfRows } from './paging.ts'

/** Every claim runs all of its ticket's owner's. */
const MAX_RULES = 200
const PREVIEW_STRETCH = 1000

const listValidTickets = listOfRows<TicketView>({
  table: 'tickets',
  owned: 'tickets',
  columns: TICKET_COLUMNS,
  where: sql`state = 'valid'`,
  json: ['answers'],
})

export const checkEvents: Action<'checkEvents'> = async (issuer, { uris }) => {
  const denylist = await readDenylist(issuer.db, issuer.c.var.settings)
  return { subjects: await checkSubjects(issuer, uris.map(readSubject), denylist) }
}

/** A rule is saved even if its hosts have yet to name the issuer. The answer says which have. */
export const saveRule: Action<'saveRule'> = async (issuer, { id, name, rule: given }) => {
  const { db, owner } = issuer
  const rule = readRule(given)
  await assertMayGive(issuer, rule.aturis)
  if (id === undefined) await assertRoom(issuer, 'rules', 1)
  const isOwn = ownedBy(issuer, 'rules')
  const json = JSON.stringify(rule)
  const saved = await db.first<{ id: number }>(
    id === undefined
      ? sql`
          INSERT INTO rules (owner, name, rule) SELECT ${owner}, ${name}, ${json}
          WHERE (SELECT count(*) FROM rules WHERE ${isOwn}) < ${MAX_RULES} RETURNING id`
      : sql`UPDATE rules SET name = ${name}, rule = ${json} WHERE id = ${id} AND ${isOwn} RETURNING id`,
  )
  if (!saved) {
    throw id === undefined ? new ApiError(409, 'TooManyRules', `There can be ${MAX_RULES} rules`) : noSuch('rule', id)
  }
  await db.batch([logActivity('rule-saved')])
  return {
    id: saved.id,
    subjects: await checkSubjects(issuer, rule.aturis, await readDenylist(db, issuer.c.var.settings)),
  }
}

export const deleteRule: Action<'deleteRule'> = async (office, { id }) => {
  const { db } = office
  const deleted = await db.first(sql`DELETE FROM rules WHERE id = ${id} AND ${ownedBy(office, 'rules')} RETURNING id`)
  if (!deleted) throw noSuch('rule', id)
  await db.batch([logActivity('rule-deleted')])
  return {}
}

export const previewRule: Action<'previewRule'> = async (issuer, { create, cursor }) => {
  checkLogic(create)
  const { items, cursor: next } = await listValidTickets(issuer, { limit: PREVIEW_STRETCH, cursor })
  const matches = items.filter((ticket) => isTrueOf(create, ticket))
  return { scanned: items.length, matched: matches.length, examples: matches.slice(0, PREVIEW_EXAMPLES), cursor: next }
}
