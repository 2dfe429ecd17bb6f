// A pass is "MP1:" and upper-case base32, which a QR code stores in its compact alphanumeric mode, of:
// seconds since 1970 (4 bytes) | tag of the event (4) | tag of the key (4) | signature (64) | the guest's DID
import { ui8Concat, ui8Equals } from '@atproto/lex-data'
import { isValidDid } from '@atproto/syntax'
import { base32upper } from 'multiformats/bases/base32'
import { MINUTE, SECOND } from '../../lib/time/instants.ts'
import { SIGNATURE_LENGTH, verifyBytes } from '../attest/crypto/ecdsa.ts'
import { type Bytes, sha256, utf8 } from '../attest/crypto/encoding.ts'
import { type SigningKey, signBytes } from '../attest/crypto/keys.ts'
import { canonicalEventUri } from '../records/uris.ts'

/** How often the guest's screen should make a new pass. */
export const PASS_REFRESH = 15 * SECOND
/** How far a pass's time may be from the door's: the drift allowed, and so the life of a screenshot. */
export const PASS_TOLERANCE = 2 * MINUTE

const PREFIX = 'MP1:'
const MAX_LENGTH = 600
const TAG_LENGTH = 4
const EVENT_AT = 4
const KEY_AT = EVENT_AT + TAG_LENGTH
const SIGNATURE_AT = KEY_AT + TAG_LENGTH
const DID_AT = SIGNATURE_AT + SIGNATURE_LENGTH

/** The tags only let the door say what is wrong. The signature covers the event's whole URI. */
export interface Pass {
  did: string
  madeAt: number
  eventTag: Bytes
  keyTag: Bytes
  signature: Bytes
}

export type PassFlaw = 'other-event' | 'unknown-device' | 'forged' | 'expired' | 'clock-ahead'

const tagOf = async (text: string): Promise<Bytes> => (await sha256(utf8(text))).slice(0, TAG_LENGTH)

const messageOf = (did: string, event: string, madeAt: number): Bytes =>
  utf8(JSON.stringify([PREFIX, did, event, madeAt / SECOND]))

/** The text of the QR code that shows `did` to be at the door of an event now. */
export async function makePass(did: string, eventUri: string, key: SigningKey, now: number): Promise<string> {
  const event = canonicalEventUri(eventUri)
  const seconds = Math.floor(now / SECOND)
  const time = new Uint8Array(EVENT_AT)
  new DataView(time.buffer).setUint32(0, seconds)
  const signature = await signBytes(key, messageOf(did, event, seconds * SECOND))
  return (
    PREFIX + base32upper.baseEncode(ui8Concat([time, await tagOf(event), await tagOf(key.did), signature, utf8(did)]))
  )
}

function decode(text: string): Bytes | undefined {
  try {
    return new Uint8Array(base32upper.baseDecode(text))
  } catch {
    return undefined
  }
}

/** Undefined for anything that is not a pass. Nothing is verified. */
export function readPass(text: string): Pass | undefined {
  const bytes = text.startsWith(PREFIX) && text.length <= MAX_LENGTH ? decode(text.slice(PREFIX.length)) : undefined
  const did = new TextDecoder().decode(bytes?.subarray(DID_AT) ?? new Uint8Array())
  if (!bytes || !isValidDid(did)) return undefined
  return {
    did,
    madeAt: new DataView(bytes.buffer).getUint32(0) * SECOND,
    eventTag: bytes.slice(EVENT_AT, KEY_AT),
    keyTag: bytes.slice(KEY_AT, SIGNATURE_AT),
    signature: bytes.slice(SIGNATURE_AT, DID_AT),
  }
}

export async function isPassFor(pass: Pass, eventUri: string): Promise<boolean> {
  return ui8Equals(pass.eventTag, await tagOf(canonicalEventUri(eventUri)))
}

/** Why a pass does not show that the holder of one of `keys` is here now. Undefined if it does. */
export async function passFlaw(
  pass: Pass,
  eventUri: string,
  keys: readonly string[],
  now: number,
): Promise<PassFlaw | undefined> {
  if (!(await isPassFor(pass, eventUri))) return 'other-event'
  const tags = await Promise.all(keys.map(tagOf))
  const key = keys[tags.findIndex((tag) => ui8Equals(tag, pass.keyTag))]
  if (!key) return 'unknown-device'
  const message = messageOf(pass.did, canonicalEventUri(eventUri), pass.madeAt)
  if (!(await verifyBytes(key, message, pass.signature))) return 'forged'
  if (now - pass.madeAt > PASS_TOLERANCE) return 'expired'
  return pass.madeAt - now > PASS_TOLERANCE ? 'clock-ahead' : undefined
}
