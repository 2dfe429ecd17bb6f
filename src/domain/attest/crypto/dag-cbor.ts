import { cidForCbor, ui8Equals } from '@atproto/lex-data'
import { jsonToLex, type JsonValue } from '@atproto/lex-json'
import { encode } from '@ipld/dag-cbor'
import { isObject, type JsonObject } from '../../../lib/json.ts'
import { AttestError } from '../errors.ts'
import type { Bytes } from './encoding.ts'

function encodeAs(value: unknown, read: (json: JsonValue) => unknown): Bytes {
  try {
    if (!isObject(value)) throw new TypeError('it is not an object')
    return new Uint8Array(encode(read(value as JsonValue)))
  } catch (cause) {
    throw new AttestError('record-invalid', 'A repository cannot hold this record', { cause })
  }
}

/** A JSON record's bytes as a repository stores them. Throws if it is outside the data model. */
export const encodeRecord = (record: unknown): Bytes => encodeAs(record, (json) => jsonToLex(json, { strict: true }))

/** Every encoding that a signer may have used: some leave `$link` and `$bytes` as the maps they are in JSON. */
export function encodings(record: JsonObject): Bytes[] {
  const native = encodeRecord(record)
  const literal = encodeAs(record, (json) => JSON.parse(JSON.stringify(json)))
  return ui8Equals(native, literal) ? [native] : [native, literal]
}

export const recordCid = async (record: unknown): Promise<string> => (await cidForCbor(encodeRecord(record))).toString()
