import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { P256Keypair, Secp256k1Keypair } from '@atproto/crypto'
import { describe, expect, it } from 'vitest'
import { verifyServiceAuth } from './service-auth.ts'
import { signedToken } from './testing/signed-token.ts'

const ALICE = `did:plc:${'a'.repeat(24)}`
const NOW = 1_800_000_000
const CLAIMS = {
  iss: ALICE,
  aud: 'did:web:index.example#muster_index',
  lxm: 'com.example.ask',
  iat: NOW,
  exp: NOW + 60,
  jti: 'n1',
}

/** `keys` are what the directory gives from its cache, and then afresh. */
function verdict(token, ...keys) {
  const keyOf = async (_did, fresh) => (fresh ? keys.at(-1) : keys[0])
  return verifyServiceAuth(token, { audiences: [CLAIMS.aud], method: CLAIMS.lxm, now: NOW * 1000, keyOf }).then(
    () => 'valid',
    (error) => error.code,
  )
}

describe.each([
  ['P-256', P256Keypair, 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n],
  ['K-256', Secp256k1Keypair, 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n],
])('a token signed with %s', async (_, curve, order) => {
  const [key, otherKey] = [await curve.create(), await curve.create()]
  const token = await signedToken(key, CLAIMS)

  it('names its caller, nonce and expiry', async () => {
    const expected = { audiences: [CLAIMS.aud], method: CLAIMS.lxm, now: NOW * 1000, keyOf: async () => key.did() }
    expect(await verifyServiceAuth(token, expected)).toEqual({ did: ALICE, nonce: 'n1', expiresAt: 1_800_000_060_000 })
  })

  it('is accepted with a high S', async () => {
    const [header, claims, signature] = token.split('.')
    const hex = Buffer.from(signature, 'base64url').toString('hex')
    const flipped = Buffer.from(hex.slice(0, 64) + (order - BigInt(`0x${hex.slice(64)}`)).toString(16), 'hex')
    expect(await verdict(`${header}.${claims}.${flipped.toString('base64url')}`, key.did())).toBe('valid')
  })

  it('needs the right key, which may be a new one', async () => {
    expect(await verdict(token, otherKey.did(), key.did())).toBe('valid')
    expect(await verdict(token, otherKey.did())).toBe('BadJwtSignature')
    expect(await verdict(token, undefined)).toBe('BadJwtSignature')
  })

  it('cannot be altered, or name the other curve', async () => {
    const [header, , signature] = token.split('.')
    const [, claims] = (await signedToken(key, { ...CLAIMS, jti: 'n2' })).split('.')
    expect(await verdict(`${header}.${claims}.${signature}`, key.did())).toBe('BadJwtSignature')
    const alg = key.jwtAlg === 'ES256' ? 'ES256K' : 'ES256'
    expect(await verdict(await signedToken(key, CLAIMS, { alg }), key.did())).toBe('BadJwtSignature')
  })

  it.each([
    [{ aud: 'did:web:other.example#muster_index' }, {}, 'BadJwtAudience'],
    [{ aud: 'did:web:index.example' }, {}, 'BadJwtAudience'],
    [{ aud: [CLAIMS.aud] }, {}, 'BadJwtAudience'],
    [{ lxm: 'com.example.other' }, {}, 'BadJwtLexiconMethod'],
    [{ lxm: undefined }, {}, 'BadJwtLexiconMethod'],
    [{ exp: NOW }, {}, 'JwtExpired'],
    [{ exp: undefined }, {}, 'BadJwt'],
    [{ exp: NOW + 7200 }, {}, 'BadJwt'],
    [{ iat: undefined }, {}, 'BadJwt'],
    [{ iat: NOW + 600, exp: NOW + 660 }, {}, 'BadJwt'],
    [{ iat: NOW + 30 }, {}, 'valid'],
    [{ jti: undefined }, {}, 'BadJwt'],
    [{ iss: `${ALICE}#atproto_labeler` }, {}, 'BadJwtIss'],
    [{}, { typ: 'at+jwt' }, 'BadJwtType'],
    [{}, { typ: 'refresh+jwt' }, 'BadJwtType'],
    [{}, { typ: 'dpop+jwt' }, 'BadJwtType'],
    [{}, { alg: 'none' }, 'BadJwt'],
    [{}, { kid: '#atproto' }, 'valid'],
    [{}, { kid: '#attestations' }, 'BadJwt'],
  ])('with claims %o and header %o is %s', async (claims, header, expected) => {
    expect(await verdict(await signedToken(key, { ...CLAIMS, ...claims }, header), key.did())).toBe(expected)
  })
})

it.each(['', 'a.b.c', `e30.e30.${'A'.repeat(86)}`, `A.A.${'A'.repeat(86)}`])('"%s" is not a token', async (token) => {
  expect(await verdict(token)).toBe('BadJwt')
})

const samples = process.env.MUSTER_SAMPLES

it.runIf(samples)('agrees with the reference server on its own tokens', async () => {
  const { cases } = JSON.parse(readFileSync(join(samples, 'signatures-extras.json'), 'utf8')).serviceAuth
  const verdicts = cases.map(async ({ id, jwt, audience, method, now, issuerKey }) => {
    const expected = { audiences: [audience], method, now: now * 1000, keyOf: async () => issuerKey }
    return [
      id,
      await verifyServiceAuth(jwt, expected).then(
        () => 'valid',
        () => 'invalid',
      ),
    ]
  })
  expect(await Promise.all(verdicts)).toEqual(cases.map((sample) => [sample.id, sample.expect]))
  expect(cases.length).toBeGreaterThan(0)
})
