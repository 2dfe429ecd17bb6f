import sql from 'sql-template-tag'
import { calendar } from '../../src/domain/generated/community.ts'
import { earnedBy } from '../../src/domain/tickets/rules.ts'
import type { TicketFacts } from '../../src/domain/tickets/ticket.ts'
import { signedInMethod } from '../api/method.ts'
import { identityOf } from '../context.ts'
import { wakeUsher } from '../desk/wake.ts'
import { proveTicket, refusal, ticketsHeldBy } from './binding.ts'
import { recordsFor } from './granting.ts'
import { type Issuer, issuerAndCaller } from './issuer.ts'
import { readDenylist } from './ledger/denylist.ts'
import { readRules } from './ledger/rules.ts'

/** So that admins see a handle beside a claim. */
async function rememberIdentity({ c, db }: Issuer, did: string): Promise<void> {
  const { pds, claimedHandle } = await identityOf(c, did)
  const owner = claimedHandle && (await c.var.network.resolveHandle(claimedHandle).catch(() => undefined))
  await db.batch([
    sql`
      INSERT INTO identities (did, handle, pds, resolved_at)
      VALUES (${did}, ${owner === did ? claimedHandle : null}, ${pds}, ${Date.now()})
      ON CONFLICT DO UPDATE SET handle = excluded.handle, pds = excluded.pds, resolved_at = excluded.resolved_at`,
  ])
}

export const claimTicket = signedInMethod(
  calendar.claimTicket.main,
  issuerAndCaller,
  async (c, { proof }, { issuer, caller: did }) => {
    const { db } = issuer
    const [denylist, rules] = await Promise.all([readDenylist(db, c.var.settings), readRules(db)])
    if (denylist.includes(did)) throw refusal('AccountDenied')

    const earnsAnything = (ticket: TicketFacts) => earnedBy(ticket, rules).size > 0
    const tickets =
      proof === undefined
        ? await ticketsHeldBy(db, did)
        : [await proveTicket(db, proof, { did, now: Date.now(), earnsAnything })]
    const earners = tickets.map((ticket) => ({ ...ticket, earned: earnedBy(ticket.facts, rules) }))
    const answer = await recordsFor(issuer, did, earners, denylist)
    if (tickets.length) await Promise.all([rememberIdentity(issuer, did), wakeUsher(c.env)])
    c.header('Cache-Control', 'no-store')
    return answer
  },
)
