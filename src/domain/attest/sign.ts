import { toBase64 } from '@atproto/lex-data'
import { isValidDid } from '@atproto/syntax'
import { arrayOf, type JsonObject, sameJson } from '../../lib/json.ts'
import { BADGE_AWARD } from '../records/nsids.ts'
import { contentCid } from './content.ts'
import { recordCid } from './crypto/dag-cbor.ts'
import { type SigningKey, signBytes } from './crypto/keys.ts'
import { AttestError } from './errors.ts'
import { INLINE_SIGNATURE, KEY_NAME, STRONG_REF } from './names.ts'

export interface Signer {
  key: SigningKey
  /** Where the key is published: `<DID>#<name>`. */
  keyId: string
}

/** An account signing with the key that it publishes as `#attestations`. */
export const signerFor = (did: string, key: SigningKey): Signer => ({ key, keyId: `${did}#${KEY_NAME}` })

function assertHeldBy(record: JsonObject, holder: string): void {
  if (!isValidDid(holder)) throw new AttestError('record-invalid', 'The holder of a record must be a DID')
  if (record.$type === BADGE_AWARD && record.did != null && record.did !== holder) {
    throw new AttestError('record-invalid', `The award's "did" is not ${holder}, so it could never verify there`)
  }
}

/** The record with one more signature. It goes first, because Fujo's verifier reads only one. */
export function withSignature(record: JsonObject, entry: unknown): JsonObject {
  return { ...record, signatures: [entry, ...arrayOf(record.signatures).filter((other) => !sameJson(other, entry))] }
}

/** Signs a record for `holder`'s repository. `extra` fields are signed too, at the cost of Fujo's verifier. */
export async function signInline(
  record: JsonObject,
  holder: string,
  { key, keyId }: Signer,
  extra: JsonObject = {},
): Promise<JsonObject> {
  assertHeldBy(record, holder)
  const metadata = { ...extra, $type: INLINE_SIGNATURE, key: keyId }
  const signature = await signBytes(key, (await contentCid(record, metadata, holder)).bytes)
  return withSignature(record, { ...metadata, signature: { $bytes: toBase64(signature) } })
}

/** The proof record that attests to `record` in `holder`'s repository. `metadata.$type` is its collection. */
export async function writeRemoteProof(record: JsonObject, holder: string, metadata: JsonObject): Promise<JsonObject> {
  assertHeldBy(record, holder)
  return { ...metadata, cid: (await contentCid(record, metadata, holder)).text }
}

/** The record as its holder publishes it, pointing at a proof. */
export async function withRemoteProof(record: JsonObject, uri: string, proof: JsonObject): Promise<JsonObject> {
  return withSignature(record, { $type: STRONG_REF, uri, cid: await recordCid(proof) })
}
