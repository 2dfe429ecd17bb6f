import { type JsonObject, objectOf } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { parseDidKey } from '../attest/crypto/did-key.ts'
import { shortHash, utf8 } from '../attest/crypto/encoding.ts'
import { PASS_KEY } from '../records/nsids.ts'

/** The record that publishes a device's `did:key`. Deleting it voids that device's passes. */
export async function writePassKey(key: string, now: number): Promise<{ rkey: string; record: JsonObject }> {
  return { rkey: await shortHash(utf8(key)), record: { $type: PASS_KEY, key, createdAt: writeInstant(now) } }
}

/** The `did:key` in such a record. Undefined unless it is a P-256 key. */
export function readPassKey(record: unknown): string | undefined {
  const { key } = objectOf(record)
  return typeof key === 'string' && parseDidKey(key)?.curve === 'p256' ? key : undefined
}
