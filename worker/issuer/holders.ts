import sql from 'sql-template-tag'
import type { TicketHolder } from '../../src/atproto/api/issuer-api.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { tupleCursors } from '../api/cursors.ts'
import { ApiError } from '../api/errors.ts'
import { signedInMethod } from '../api/method.ts'
import { eventUriParam } from '../api/params.ts'
import { listOf } from '../catalog/database.ts'
import { pageOf } from '../catalog/views.ts'
import { isAllowed } from '../desk/is-allowed.ts'
import { issuerAndCaller } from './issuer.ts'
import { readDenylist } from './ledger/denylist.ts'

const cursors = tupleCursors<[string]>('holders', 'string')

/** One valid ticket is enough, whatever became of a person's others. */
export const getTicketHolders = signedInMethod(
  calendar.getTicketHolders.main,
  issuerAndCaller,
  async (c, { eventUri, limit, cursor }, { issuer, caller }) => {
    const uri = await eventUriParam(c, 'eventUri', eventUri)
    if (!uri || !(c.var.settings.adminDids.includes(caller) || (await isAllowed(c, caller, 'checkIn', uri)))) {
      throw new ApiError(403, 'NotTheHost', "Only an event's hosts and door staff may see who holds its tickets")
    }
    const [after] = cursors.read(cursor) ?? ['']
    const denied = listOf(await readDenylist(issuer.db, c.var.settings))
    const rows = await issuer.db.all<TicketHolder>(sql`
    SELECT g.did, iif(
      max(t.did IS g.did AND t.state = 'valid') AND g.did NOT IN ${denied}, 'valid',
      iif(max(t.did IS g.did OR t.state = 'erased'), 'void', 'reassigned')
    ) AS status
    FROM grants g CROSS JOIN tickets t ON t.id = g.ticket_id
    WHERE g.subject = ${uri} AND g.did > ${after} GROUP BY g.did ORDER BY g.did LIMIT ${limit + 1}`)
    const { items, next } = pageOf(
      rows,
      limit,
      (row) => row,
      ({ did }): [string] => [did],
    )
    c.header('Cache-Control', 'no-store')
    return { holders: items, cursor: next && cursors.write(next) }
  },
)
