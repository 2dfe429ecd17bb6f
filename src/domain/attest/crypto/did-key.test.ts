import { bytesToMultibase, P256Keypair, parseDidKey, Secp256k1Keypair } from '@atproto/crypto'
import { expect, it } from 'vitest'
import { signingKeyOf } from './did-key.ts'

const id = 'did:web:alice.example'
const keyIn = (method) => signingKeyOf({ id, verificationMethod: [null, method] }, '#atproto')

it.each([
  ['EcdsaSecp256r1VerificationKey2019', P256Keypair],
  ['EcdsaSecp256k1VerificationKey2019', Secp256k1Keypair],
])('reads the same key from a Multikey and a %s', async (type, curve) => {
  const key = (await curve.create()).did()
  const multikey = key.slice('did:key:'.length)
  expect(keyIn({ id: `${id}#atproto`, type: 'Multikey', publicKeyMultibase: multikey })).toBe(key)
  expect(
    keyIn({ id: '#atproto', type, publicKeyMultibase: bytesToMultibase(parseDidKey(key).keyBytes, 'base58btc') }),
  ).toBe(key)
  expect(
    keyIn({ id: 'did:web:mallory.example#atproto', type: 'Multikey', publicKeyMultibase: multikey }),
  ).toBeUndefined()
  expect(keyIn({ id: '#atproto', type, publicKeyMultibase: 'z0' })).toBeUndefined()
})
