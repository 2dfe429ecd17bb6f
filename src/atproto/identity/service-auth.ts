import { verifySignature } from '@atproto/crypto'
import { fromBase64 } from '@atproto/lex-data'
import { isValidDid } from '@atproto/syntax'
import { parseJson, readBase64 } from '../../domain/attest/crypto/encoding.ts'
import { type JsonObject, objectOf } from '../../lib/json.ts'
import { HOUR, MINUTE, SECOND } from '../../lib/time/instants.ts'

const TOKEN = /^([\w-]{1,1024})\.([\w-]{1,4096})\.([\w-]{86})$/
/** The longest for which a PDS will sign. It bounds how long a nonce must be remembered. */
const LONGEST_LIFE = HOUR
const CLOCK_TOLERANCE = MINUTE
const MAX_NONCE_LENGTH = 256

type Code =
  'BadJwt' | 'BadJwtType' | 'BadJwtIss' | 'BadJwtAudience' | 'BadJwtLexiconMethod' | 'BadJwtSignature' | 'JwtExpired'

/** The token proves nothing. The codes are those of the reference server. */
export class ServiceAuthError extends Error {
  override readonly name = 'ServiceAuthError'
  readonly code: Code

  constructor(code: Code, message: string) {
    super(message)
    this.code = code
  }
}

export interface Expectation {
  /** Compared exactly: a bare DID does not stand for its services. */
  audiences: string[]
  method: string
  /** Another method, whose tokens are good for this one too. */
  coveredBy?: string
  now: number
  /** The account's `#atproto` key as a `did:key`. `fresh` asks again, in case it was rotated. */
  keyOf: (did: string, fresh: boolean) => Promise<string | undefined>
}

/** The receiver must refuse the same `did` and `nonce` until `expiresAt`. */
export interface ServiceCaller {
  did: string
  nonce: string
  expiresAt: number
}

function check(holds: boolean, code: Code, message: string): asserts holds {
  if (!holds) throw new ServiceAuthError(code, message)
}

function readPart(part: string): JsonObject {
  const json = parseJson(new TextDecoder().decode(readBase64(part, 'base64url')))
  check(json !== undefined, 'BadJwt', 'The token is not a JWT')
  return objectOf(json)
}

function readClaims(
  { iss, aud, lxm, iat, exp, jti }: JsonObject,
  { audiences, method, coveredBy = method, now }: Expectation,
): ServiceCaller {
  check(isValidDid(iss), 'BadJwtIss', '"iss" must be a DID')
  check(typeof aud === 'string' && audiences.includes(aud), 'BadJwtAudience', `"aud" must be ${audiences[0]}`)
  check(lxm === method || lxm === coveredBy, 'BadJwtLexiconMethod', `"lxm" must be ${method}`)
  check(typeof iat === 'number' && typeof exp === 'number', 'BadJwt', '"iat" and "exp" must be numbers')
  check(exp * SECOND > now, 'JwtExpired', 'The token has expired')
  check(iat * SECOND <= now + CLOCK_TOLERANCE, 'BadJwt', '"iat" is in the future')
  check(exp * SECOND <= now + LONGEST_LIFE + CLOCK_TOLERANCE, 'BadJwt', '"exp" is more than an hour away')
  check(typeof jti === 'string' && jti !== '' && jti.length <= MAX_NONCE_LENGTH, 'BadJwt', '"jti" must be a nonce')
  return { did: iss, nonce: jti, expiresAt: exp * SECOND }
}

/** Checks a service-auth JWT. Everything that needs no network is checked first. */
export async function verifyServiceAuth(token: string, expected: Expectation): Promise<ServiceCaller> {
  const [, header = '', claims = '', signature = ''] = TOKEN.exec(token) ?? []
  const { alg, typ = 'JWT', kid = '#atproto' } = readPart(header)
  check(typ === 'JWT', 'BadJwtType', '"typ" must be JWT')
  check(alg === 'ES256' || alg === 'ES256K', 'BadJwt', '"alg" must be ES256 or ES256K')
  check(kid === '#atproto', 'BadJwt', '"kid" must be #atproto')
  const caller = readClaims(readPart(claims), expected)

  const isSignedBy = async (key: string): Promise<boolean> => {
    const message = new TextEncoder().encode(`${header}.${claims}`)
    // Other servers accept high-S signatures here, which is why replays are told by nonce and not by token.
    return verifySignature(key, message, fromBase64(signature, 'base64url'), { jwtAlg: alg, allowMalleableSig: true })
  }
  for (const fresh of [false, true]) {
    const key = await expected.keyOf(caller.did, fresh)
    if (key && (await isSignedBy(key).catch(() => false))) return caller
  }
  throw new ServiceAuthError('BadJwtSignature', `The token is not signed by the key of ${caller.did}`)
}
