import { base58btc } from 'multiformats/bases/base58'
import { type JsonObject, objectsOf } from '../../../lib/json.ts'
import type { Bytes } from './encoding.ts'

export const CURVES = ['p256', 'k256'] as const
export type Curve = (typeof CURVES)[number]

/** The multicodec prefix and length of one kind of key. */
interface KeyCodec {
  prefixes: Record<Curve, readonly [number, number]>
  length: number
}
export const PUBLIC_KEY: KeyCodec = { prefixes: { p256: [0x80, 0x24], k256: [0xe7, 0x01] }, length: 33 }
export const PRIVATE_KEY: KeyCodec = { prefixes: { p256: [0x86, 0x26], k256: [0x81, 0x26] }, length: 32 }

const DID_KEY = 'did:key:'
/** Decoding base58 takes quadratic time, and no supported key is longer than this. */
const MAX_KEY_TEXT = 100

/** Older documents name the curve in the type and give the bare point. */
const LEGACY_CURVES = new Map<unknown, Curve>([
  ['EcdsaSecp256r1VerificationKey2019', 'p256'],
  ['EcdsaSecp256k1VerificationKey2019', 'k256'],
])

function fromBase58(text: unknown): Bytes | undefined {
  try {
    return typeof text === 'string' && text.length <= MAX_KEY_TEXT ? new Uint8Array(base58btc.decode(text)) : undefined
  } catch {
    return undefined
  }
}

export const formatMultikey = ({ prefixes }: KeyCodec, curve: Curve, bytes: Uint8Array): string =>
  base58btc.encode(Uint8Array.of(...prefixes[curve], ...bytes))

export function parseMultikey({ prefixes, length }: KeyCodec, text: unknown) {
  const bytes = fromBase58(text)
  if (bytes?.length !== length + 2) return undefined
  const curve = CURVES.find((candidate) => prefixes[candidate].every((byte, i) => bytes[i] === byte))
  return curve && { curve, bytes: bytes.slice(2) }
}

/** The `did:key` of a point, compressed or not. */
export function formatDidKey(curve: Curve, point: Uint8Array): string {
  const isFull = point.length === 65 && point[0] === 4
  const compressed = isFull ? Uint8Array.of(2 + ((point[64] ?? 0) & 1), ...point.subarray(1, 33)) : point
  return DID_KEY + formatMultikey(PUBLIC_KEY, curve, compressed)
}

export const isDidKey = (text: string): boolean => text.startsWith(DID_KEY)

/** The part of a `did:key` that a DID document lists as `publicKeyMultibase`. */
export const multikeyOf = (didKey: string): string => didKey.slice(DID_KEY.length)

/** The curve and compressed point. Undefined for anything but a P-256 or K-256 `did:key`. */
export const parseDidKey = (text: string) => (isDidKey(text) ? parseMultikey(PUBLIC_KEY, multikeyOf(text)) : undefined)

export interface ListedKey {
  /** The fragment, without its `#`. */
  name: string
  /** As a `did:key`. Undefined if it is of an unsupported kind. */
  key: string | undefined
}

function keyOfMethod({ type, publicKeyMultibase }: JsonObject): string | undefined {
  const curve = LEGACY_CURVES.get(type)
  const point = fromBase58(publicKeyMultibase)
  if (!point || (!curve && type !== 'Multikey')) return undefined
  const key = curve ? formatDidKey(curve, point) : DID_KEY + base58btc.encode(point)
  return parseDidKey(key) && key
}

/** The keys in either form of DID document. Methods that belong to another DID are left out. */
export function listedKeys(document: JsonObject): ListedKey[] {
  return objectsOf(document.verificationMethod).flatMap((method) => {
    const [, owner, name] = (typeof method.id === 'string' && /^([^#]*)#(.+)$/.exec(method.id)) || []
    return name && (owner === '' || owner === document.id) ? { name, key: keyOfMethod(method) } : []
  })
}

/** A key in a DID document, as a `did:key`. Undefined if it is absent, or is not a P-256 or K-256 key. */
export const signingKeyOf = (document: JsonObject, fragment: string): string | undefined =>
  listedKeys(document).find(({ name }) => `#${name}` === fragment)?.key
