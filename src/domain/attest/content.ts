// What each format signs. All of them bind the holder's repository, which is what makes a copy worthless.
import { cidForCbor } from '@atproto/lex-data'
import type { JsonObject } from '../../lib/json.ts'
import { encodeRecord, encodings } from './crypto/dag-cbor.ts'
import type { Bytes } from './crypto/encoding.ts'
import { AttestError } from './errors.ts'

export interface ContentCid {
  text: string
  bytes: Bytes
}

export function without(object: JsonObject, ...fields: string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([field]) => !fields.includes(field)))
}

function payload(record: JsonObject, metadata: JsonObject, repository: string): JsonObject {
  if (![record, metadata].every(({ $type }) => typeof $type === 'string' && $type !== '')) {
    throw new AttestError('record-invalid', 'A record and its signature each need a $type')
  }
  return { ...without(record, 'signatures'), $sig: { ...without(metadata, 'signature', 'cid'), repository } }
}

async function cidOf(encoded: Bytes): Promise<ContentCid> {
  const cid = await cidForCbor(encoded)
  return { text: cid.toString(), bytes: new Uint8Array(cid.bytes) }
}

/** What an inline signature signs and a remote proof states. */
export const contentCid = (record: JsonObject, metadata: JsonObject, repository: string): Promise<ContentCid> =>
  cidOf(encodeRecord(payload(record, metadata, repository)))

/** The content CID under each encoding that other signers use. */
export const contentCids = (record: JsonObject, metadata: JsonObject, repository: string): Promise<ContentCid[]> =>
  Promise.all(encodings(payload(record, metadata, repository)).map(cidOf))

/** The legacy format signs the bytes themselves. Whether it covers the entry's `$type` is not known. */
export function legacyMessages(record: JsonObject, entry: JsonObject, repository: string): Bytes[] {
  const content = without(record, record.signatures === undefined ? 'sigs' : 'signatures')
  const variants = [without(entry, 'signature'), ...('$type' in entry ? [without(entry, 'signature', '$type')] : [])]
  return variants.flatMap((metadata) =>
    encodings({ ...content, $sig: { ...metadata, repository, collection: record.$type } }),
  )
}
