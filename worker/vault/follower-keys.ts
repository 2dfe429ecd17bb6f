import sql from 'sql-template-tag'
import { calendar } from '../../src/core/generated/community.ts'
import { isKey } from '../../src/core/sealed/seal.ts'
import { requireCaller } from '../access/caller.ts'
import { ApiError, badParameter } from '../api/errors.ts'
import { bodyOf, paramsOf } from '../api/params.ts'
import type { Context } from '../context.ts'
import { openLedger } from '../issuer/ledger/ledger.ts'
import { isWelcomeFollower } from './followers.ts'

const MAX_KEYS = 2000

export async function putFollowerKey(c: Context): Promise<Response> {
  const did = await requireCaller(c, calendar.putFollowerKey.$lxm)
  const { key } = await bodyOf(c, calendar.putFollowerKey.$input.schema)
  if (!isKey(key)) throw badParameter('key', 'must be 32 bytes in base64url')
  const [, kept] = await openLedger(c.env.ISSUER_DB).batch<[never, object]>([
    sql`
      INSERT OR IGNORE INTO follower_keys (did, key)
      SELECT ${did}, ${key} WHERE (SELECT count(*) FROM follower_keys WHERE did = ${did}) < ${MAX_KEYS}`,
    sql`SELECT 1 FROM follower_keys WHERE did = ${did} AND key = ${key}`,
  ])
  if (!kept.length) throw new ApiError(400, 'TooManyKeys', `An account can leave ${MAX_KEYS} keys`)
  return c.json({})
}

export async function getFollowerKeys(c: Context): Promise<Response> {
  const caller = await requireCaller(c, calendar.getFollowerKeys.$lxm)
  const { host, follow } = paramsOf(c, calendar.getFollowerKeys)
  if (caller !== host && !(await isWelcomeFollower(c, caller, host, follow))) {
    throw new ApiError(403, 'NotAFollower', 'These keys are for people who follow the host and are not blocked')
  }
  const rows = await openLedger(c.env.ISSUER_DB).all<{ key: string }>(
    sql`SELECT key FROM follower_keys WHERE did = ${host} ORDER BY id DESC`,
  )
  return c.json({ keys: rows.map(({ key }) => key) })
}
