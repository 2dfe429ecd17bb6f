import sql from 'sql-template-tag'
import type { BoxOffice, Seller } from '../../../src/atproto/api/box-office.ts'
import { readSubject } from '../../../src/domain/tickets/rules.ts'
import { isApiKey } from '../../../src/domain/tickets/stripe.ts'
import { ApiError } from '../../api/errors.ts'
import type { Action } from '../admin/action.ts'
import { viewOf } from '../ledger/ledger.ts'
import { assertRoom, rowsOfHost } from '../ledger/owner.ts'
import { readEarnings } from '../ledger/rules.ts'
import { countConcerns } from '../payments/concerns.ts'
import { assertMayGive } from './giving.ts'

interface WebhookRow {
  seller: Seller
  heardAt?: number
  refusedAt?: number
  isLive?: number
}

export const getBoxOffice: Action<'getBoxOffice'> = async (office) => {
  const { c, db, owner } = office
  const [webhooks, links, [counts]] = await db.batch<
    [object, { url: string }, Pick<BoxOffice, 'concerns' | 'ticketsOfHost'>]
  >([
    sql`
      SELECT seller, heard_at AS heardAt, refused_at AS refusedAt, is_live AS isLive FROM webhooks
      WHERE owner = ${owner}`,
    sql`SELECT url FROM payment_links WHERE owner = ${owner}`,
    sql`SELECT ${countConcerns(office)} AS concerns, ${rowsOfHost(office, 'tickets')} AS ticketsOfHost`,
  ])
  const sellers = webhooks
    .map((row) => viewOf<WebhookRow>(row))
    .map(
      ({ seller, isLive, ...times }) =>
        [seller, { ...times, isLive: isLive === undefined ? undefined : !!isLive }] as const,
    )
  return {
    ...(await readEarnings(office)),
    ...Object.fromEntries(sellers),
    knownLinks: links.map(({ url }) => url),
    concerns: counts?.concerns ?? 0,
    ticketsOfHost: counts?.ticketsOfHost ?? 0,
    standInUrl: c.var.settings.stripeStandInUrl,
  }
}

export const setEarnings: Action<'setEarnings'> = async (office, { givesPlace, badge = null }) => {
  const { db, owner } = office
  await assertMayGive(office, badge ? [readSubject(badge)] : [])
  await assertRoom(office, 'box_offices', sql`NOT EXISTS (SELECT 1 FROM box_offices WHERE owner = ${owner})`)
  await db.batch([
    sql`
      INSERT INTO box_offices (owner, gives_place, badge) VALUES (${owner}, ${Number(givesPlace)}, ${badge})
      ON CONFLICT DO UPDATE SET gives_place = excluded.gives_place, badge = excluded.badge`,
  ])
  return {}
}

/** A message never quotes the text, which may be a key to the host's whole account. */
function checkedSecret(seller: Seller, typed: string): string {
  const secret = typed.trim()
  if (isApiKey(secret)) {
    throw new ApiError(400, 'NotASigningSecret', 'That is an API key, which Muster never takes')
  }
  if ((seller === 'stripe' ? /^whsec_\S{8,}$/ : /^\S{8,}$/).test(secret)) return secret
  const wanted =
    seller === 'stripe'
      ? "A Stripe endpoint's signing secret begins with whsec_"
      : "Tito's security token has 8 or more characters"
  throw new ApiError(400, 'NotASigningSecret', wanted)
}

export const setWebhookSecret: Action<'setWebhookSecret'> = async (office, { seller, secret: typed }) => {
  const { db, owner } = office
  const isThisOne = sql`owner = ${owner} AND seller = ${seller}`
  if (typed === undefined) {
    await db.batch([sql`DELETE FROM webhooks WHERE ${isThisOne}`])
    return {}
  }
  const secret = checkedSecret(seller, typed)
  await assertRoom(office, 'webhooks', sql`NOT EXISTS (SELECT 1 FROM webhooks WHERE ${isThisOne})`)
  await db.batch([
    sql`
      INSERT INTO webhooks (owner, seller, secret) VALUES (${owner}, ${seller}, ${secret})
      ON CONFLICT DO UPDATE SET secret = excluded.secret, heard_at = NULL, refused_at = NULL, is_live = NULL
      WHERE secret <> excluded.secret`,
  ])
  return {}
}
