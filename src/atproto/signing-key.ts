import { formatDidKey, multibaseToBytes, P256_JWT_ALG, parseMultikey, SECP256K1_JWT_ALG } from '@atproto/crypto'
import { type JsonObject, objectsOf, textOf } from '../core/json.ts'

/** Older documents name the curve in the type and give the bare point. */
const LEGACY_CURVES = new Map([
  ['EcdsaSecp256r1VerificationKey2019', P256_JWT_ALG],
  ['EcdsaSecp256k1VerificationKey2019', SECP256K1_JWT_ALG],
])

/** A key in a DID document, as a `did:key`. Undefined if it is absent, or is not a P-256 or K-256 key. */
export function signingKeyOf(document: JsonObject, fragment: string): string | undefined {
  const { type, publicKeyMultibase } =
    objectsOf(document.verificationMethod).find(
      ({ id }) => id === fragment || id === `${textOf(document.id)}${fragment}`,
    ) ?? {}
  if (typeof type !== 'string' || typeof publicKeyMultibase !== 'string') return undefined
  try {
    const curve = LEGACY_CURVES.get(type)
    if (curve) return formatDidKey(curve, multibaseToBytes(publicKeyMultibase))
    const { jwtAlg, keyBytes } = parseMultikey(publicKeyMultibase)
    return type === 'Multikey' ? formatDidKey(jwtAlg, keyBytes) : undefined
  } catch {
    return undefined
  }
}
