import sql from 'sql-template-tag'
import { calendar } from '../../src/domain/generated/community.ts'
import { isKey } from '../../src/domain/sealed/seal.ts'
import { HOUR } from '../../src/lib/time/instants.ts'
import { requireCaller } from '../access/caller.ts'
import { ApiError, badParameter } from '../api/errors.ts'
import { signedInMethod } from '../api/method.ts'
import type { Context } from '../context.ts'
import { isWelcomeFollower } from './followers.ts'
import { keysInUse } from './keys-in-use.ts'

const MAX_KEYS = 2000
/** Longer than an upload and the write after it can take. A device that tries again leaves its key again. */
const AWAITED_FOR = HOUR

async function leaveKey(c: Context, did: string, key: string): Promise<boolean> {
  const kept = await c.var.ledger.all(sql`
    INSERT INTO follower_keys (did, key, awaited_until)
    SELECT ${did}, ${key}, ${Date.now() + AWAITED_FOR}
    WHERE (SELECT count(*) FROM follower_keys WHERE did = ${did} AND key <> ${key}) < ${MAX_KEYS}
    ON CONFLICT DO UPDATE SET awaited_until = excluded.awaited_until
    RETURNING id`)
  return kept.length > 0
}

export const putFollowerKey = signedInMethod(calendar.putFollowerKey.main, requireCaller, async (c, { key }, did) => {
  if (!isKey(key)) throw badParameter('key', 'must be 32 bytes in base64url')
  if (await leaveKey(c, did, key)) return {}
  // Dropping those that are no longer in use may make room.
  await keysInUse(c, did)
  if (await leaveKey(c, did, key)) return {}
  throw new ApiError(400, 'TooManyKeys', `An account can leave ${MAX_KEYS} keys`)
})

export const getFollowerKeys = signedInMethod(
  calendar.getFollowerKeys.main,
  requireCaller,
  async (c, { host, follow }, caller) => {
    if (caller !== host && !(await isWelcomeFollower(c, caller, host, follow))) {
      throw new ApiError(403, 'NotAFollower', 'These keys are for people who follow the host and are not blocked')
    }
    return { keys: await keysInUse(c, host) }
  },
)
