// The key by which one door's device agrees on secrets with another's. Its public half is in the device's pass key record.
import { toBase64 } from '@atproto/lex-data'
import { objectOf } from '../../lib/json.ts'
import { readBase64, utf8 } from '../attest/crypto/encoding.ts'

const ECDH = { name: 'ECDH', namedCurve: 'P-256' }
const KEY_BYTES = 32

export interface DoorKey {
  /** The uncompressed point, in base64url. */
  point: string
  handle: Awaited<ReturnType<typeof crypto.subtle.importKey>>
}

/** No script can read its private half out. */
export async function generateDoorKey(): Promise<DoorKey> {
  const pair = await crypto.subtle.generateKey(ECDH, false, ['deriveBits'])
  const point = 'publicKey' in pair && (await crypto.subtle.exportKey('raw', pair.publicKey))
  if (!point || !('byteLength' in point)) throw new TypeError('WebCrypto gave no key pair')
  return { point: toBase64(new Uint8Array(point), 'base64url'), handle: pair.privateKey }
}

const importPoint = (point: string) =>
  crypto.subtle.importKey('raw', readBase64(point, 'base64url') ?? new Uint8Array(), ECDH, false, [])

/** The door key in a pass key record. Undefined unless it is a point of the curve. */
export async function readDoorKey(record: unknown): Promise<string | undefined> {
  const { doorKey } = objectOf(record)
  if (typeof doorKey !== 'string' || !/^[\w-]{87}$/.test(doorKey)) return undefined
  return importPoint(doorKey).then(
    () => doorKey,
    () => undefined,
  )
}

/** What lets a log be added to, and what lets it be read. */
export interface LogKeys {
  secret: string
  key: string
}

/** Only the holders of the two keys can work these out, and each `purpose` gives others. */
export async function agreeOnKeys(own: DoorKey, otherPoint: string, purpose: string[]): Promise<LogKeys> {
  const agreement = { name: 'ECDH', public: await importPoint(otherPoint) }
  const shared = await crypto.subtle.deriveBits(agreement, own.handle, 8 * KEY_BYTES)
  const info = utf8(JSON.stringify(['muster-door', 1, ...purpose]))
  const bits = await crypto.subtle.deriveBits(
    { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(), info },
    await crypto.subtle.importKey('raw', shared, 'HKDF', false, ['deriveBits']),
    2 * 8 * KEY_BYTES,
  )
  const half = (at: number) => toBase64(new Uint8Array(bits, at, KEY_BYTES), 'base64url')
  return { secret: half(0), key: half(KEY_BYTES) }
}
