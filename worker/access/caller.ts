import { LRUCache } from 'lru-cache'
import { tokenMethodFor } from '../../src/atproto/api/signed-in-methods.ts'
import { indexAudiences } from '../../src/atproto/api/worker-identity.ts'
import { UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { ServiceAuthError, verifyServiceAuth } from '../../src/atproto/identity/service-auth.ts'
import { signingKeyOf } from '../../src/domain/attest/crypto/did-key.ts'
import { ApiError, upstreamFailure } from '../api/errors.ts'
import { spendToken } from '../catalog/spent-tokens.ts'
import { type Context, identityOf } from '../context.ts'
import { limitAccount } from './rate-limits.ts'

export const unauthorized = (code: string, message: string) =>
  new ApiError(401, code, message, { 'WWW-Authenticate': 'Bearer' })

async function keyOf(c: Context, did: string, fresh: boolean): Promise<string | undefined> {
  try {
    return signingKeyOf((await identityOf(c, did, fresh)).document, '#atproto')
  } catch (error) {
    if (error instanceof UnknownIdentityError) return undefined
    throw upstreamFailure(`The key of ${did} could not be fetched`, error)
  }
}

/** Notes that a token has been used, and says whether this is the first time. */
type Spend = (c: Context, token: string, expiresAt: number) => Promise<boolean> | boolean

const spendEverywhere: Spend = (c, token, expiresAt) => spendToken(c.var.db, token, expiresAt)

const spentHere = new LRUCache<string, true>({ max: 20_000 })

const spendHere: Spend = (_c, token) => !spentHere.has(token) && !!spentHere.set(token, true)

/**
 * The account that is calling `method`, or undefined if the request claims none. A bad token is a 401, and so is one
 * from outside `among`, which then costs no look-up and leaves no trace.
 */
export async function callerOf(
  c: Context,
  method: string,
  among?: string[],
  spend = spendEverywhere,
): Promise<string | undefined> {
  const header = c.req.header('Authorization')
  if (header === undefined) return undefined
  const token = /^Bearer +(\S+)$/i.exec(header)?.[1]
  if (!token) throw unauthorized('BadJwt', 'Authorization must be "Bearer" and a service-auth token')
  const { did, nonce, expiresAt } = await verifyServiceAuth(token, {
    audiences: indexAudiences(c.var.origin),
    method,
    coveredBy: tokenMethodFor(method),
    now: Date.now(),
    keyOf: async (issuer, fresh) => (among && !among.includes(issuer) ? undefined : keyOf(c, issuer, fresh)),
  }).catch((error: unknown) => {
    throw error instanceof ServiceAuthError ? unauthorized(error.code, error.message) : error
  })
  if (!(await spend(c, `${did} ${nonce}`, expiresAt))) {
    throw unauthorized('JwtReplayed', 'The token has already been used')
  }
  // After that, so that replaying someone's token cannot use up their allowance.
  await limitAccount(c, 'call', did)
  return did
}

function required(caller: string | undefined): string {
  if (!caller) throw unauthorized('AuthMissing', 'This method needs a service-auth token')
  return caller
}

export const requireCaller = async (c: Context, method: string): Promise<string> => required(await callerOf(c, method))

/** For a read that devices repeat every few seconds. A row for each token would use up the day's writes. */
export const requirePoller = async (c: Context, method: string): Promise<string> =>
  required(await callerOf(c, method, undefined, spendHere))
