import { calendar } from '../../src/domain/generated/community.ts'
import sql, { type Sql } from 'sql-template-tag'
import { type GuestInvitation, INVITATION_LIMITS } from '../../src/domain/invitation/invitation.ts'
import { revisionAt } from '../../src/domain/records/revisions.ts'
import { DAY, writeInstant } from '../../src/lib/time/instants.ts'
import { requireCaller, requirePoller } from '../access/caller.ts'
import { ApiError } from '../api/errors.ts'
import { signedInMethod } from '../api/method.ts'
import { knownEventParam } from '../api/params.ts'
import { Database, listOf } from '../catalog/database.ts'
import { isAllowed } from '../desk/is-allowed.ts'

/** The Worker does not know when every event is, and one may be planned a year ahead. */
const KEPT_FOR = 400 * DAY
const MAX_SENT = 5000

type Row = Omit<GuestInvitation, 'createdAt'> & { createdAt: number }

const COLUMNS = sql`event_uri AS eventUri, inviter, invitee, created_at AS createdAt`
const revNow = (): string => revisionAt(Date.now())
const openFor = (invitee: string): Sql =>
  sql`FROM invitations WHERE invitee = ${invitee} AND state = 'open' AND created_at > ${Date.now() - KEPT_FOR}`

export const isInvited = async (ledger: Database, did: string): Promise<boolean> =>
  !!(await ledger.first(sql`SELECT 1 ${openFor(did)} LIMIT 1`))

export const putInvitations = signedInMethod(calendar.putInvitations.main, requireCaller, async (c, body, inviter) => {
  const { ledger } = c.var
  const eventUri = await knownEventParam(c, body.eventUri)
  if (!(await isAllowed(c, inviter, 'announce', eventUri)))
    throw new ApiError(403, 'NotTheHost', 'The event is not one of yours')
  const [now, invitees] = [Date.now(), listOf(body.invitees)]
  // Those that are there already do not count twice, since a request may be repeated.
  const { sent } = await ledger.one<{ sent: number }>(sql`
    SELECT count(*) AS sent FROM invitations
    WHERE inviter = ${inviter} AND created_at > ${now - DAY} AND NOT (event_uri = ${eventUri} AND invitee IN ${invitees})`)
  if (sent + body.invitees.length > INVITATION_LIMITS.perDay)
    throw new ApiError(400, 'TooManyInvitations', `An account can send ${INVITATION_LIMITS.perDay} invitations a day`)
  await ledger.batch([
    sql`DELETE FROM invitations WHERE inviter = ${inviter} AND created_at <= ${now - KEPT_FOR}`,
    sql`
      INSERT INTO invitations (invitee, event_uri, inviter, created_at) SELECT value, ${eventUri}, ${inviter}, ${now} FROM ${invitees}
      WHERE true ON CONFLICT DO UPDATE SET state = 'open' WHERE state = 'withdrawn'`,
  ])
  return { rev: revNow() }
})

export const deleteInvitations = signedInMethod(
  calendar.deleteInvitations.main,
  requireCaller,
  async (c, body, caller) => {
    const eventUri = await knownEventParam(c, body.eventUri)
    await c.var.ledger.batch([
      sql`
      UPDATE invitations SET state = iif(invitee = ${caller}, 'dismissed', 'withdrawn')
      WHERE invitee IN ${listOf(body.invitees)} AND event_uri = ${eventUri} AND ${caller} IN (invitee, inviter) AND state = 'open'`,
    ])
    return { rev: revNow() }
  },
)

export const getInvitations = signedInMethod(calendar.getInvitations.main, requirePoller, async (c, params, caller) => {
  const eventUri = params.eventUri && (await knownEventParam(c, params.eventUri))
  // Taken first, so that what is read is at least this new.
  const rev = revNow()
  // An inviter is not told who has dismissed theirs.
  const rows = await c.var.ledger.all<Row>(
    eventUri
      ? sql`SELECT ${COLUMNS} FROM invitations WHERE inviter = ${caller} AND event_uri = ${eventUri} AND state <> 'withdrawn' LIMIT ${MAX_SENT}`
      : sql`
          SELECT ${COLUMNS} ${openFor(caller)}
          ORDER BY row_number() OVER (PARTITION BY inviter ORDER BY created_at DESC), created_at DESC LIMIT ${INVITATION_LIMITS.received}`,
  )
  return { rev, invitations: rows.map((row) => ({ ...row, createdAt: writeInstant(row.createdAt) })) }
})
