import { toBase64 } from '@atproto/lex-data'
import { objectOf } from '../../../lib/json.ts'
import { AttestError } from '../errors.ts'
import { type Curve, formatDidKey, formatMultikey, PRIVATE_KEY, parseMultikey } from './did-key.ts'
import { ES256, isHighS, loadCurve, negateS, P256 } from './ecdsa.ts'
import { type Bytes, readBase64, sha256 } from './encoding.ts'

/** `CryptoKey`, which the browser, Node and workerd each declare in their own way. */
type KeyHandle = Awaited<ReturnType<typeof crypto.subtle.importKey>>

/** A private key and the `did:key` of its public half. IndexedDB can store it as it is. */
export type SigningKey = { did: string } & ({ curve: 'p256'; handle: KeyHandle } | { curve: 'k256'; secret: Bytes })

/** A P-256 key that no script can read out, so it can be neither stolen nor backed up. */
export async function generateDeviceKey(): Promise<SigningKey> {
  const pair = await crypto.subtle.generateKey(P256, false, ['sign', 'verify'])
  if (!('privateKey' in pair)) throw new TypeError('WebCrypto gave no key pair')
  const point = await crypto.subtle.exportKey('raw', pair.publicKey)
  if (!('byteLength' in point)) throw new TypeError('WebCrypto gave no public point')
  return { did: formatDidKey('p256', new Uint8Array(point)), curve: 'p256', handle: pair.privateKey }
}

async function keyFromSecret(curve: Curve, secret: Bytes): Promise<SigningKey> {
  const point = (await loadCurve(curve)).getPublicKey(secret, false)
  const did = formatDidKey(curve, point)
  if (curve === 'k256') return { did, curve, secret }
  const [d, x, y] = [secret, point.subarray(1, 33), point.subarray(33)].map((part) => toBase64(part, 'base64url'))
  const handle = await crypto.subtle.importKey('jwk', { kty: 'EC', crv: 'P-256', d, x, y }, P256, true, ['sign'])
  return { did, curve, handle }
}

/** A key that can be exported and backed up. */
export async function generateKey(curve: Curve = 'p256'): Promise<SigningKey> {
  return keyFromSecret(curve, new Uint8Array((await loadCurve(curve)).utils.randomSecretKey()))
}

/** The private key as multikey text, which names its curve. */
export async function exportKey(key: SigningKey): Promise<string> {
  if (key.curve === 'k256') return formatMultikey(PRIVATE_KEY, key.curve, key.secret)
  const jwk = key.handle.extractable ? await crypto.subtle.exportKey('jwk', key.handle) : undefined
  const secret = readBase64(objectOf(jwk).d, 'base64url')
  if (!secret) throw new AttestError('key-not-exportable', 'This key cannot leave the device')
  return formatMultikey(PRIVATE_KEY, key.curve, secret)
}

/** Reads what `exportKey` wrote. */
export async function importKey(text: string): Promise<SigningKey> {
  const parsed = parseMultikey(PRIVATE_KEY, text.trim())
  if (!parsed) throw new AttestError('key-invalid', 'This is not a P-256 or K-256 private key in multikey form')
  return keyFromSecret(parsed.curve, parsed.bytes).catch((cause: unknown) => {
    throw new AttestError('key-invalid', 'The private key cannot be used', { cause })
  })
}

/** A 64-byte low-S signature. */
export async function signBytes(key: SigningKey, message: Bytes): Promise<Bytes> {
  const signature = new Uint8Array(
    key.curve === 'p256'
      ? await crypto.subtle.sign(ES256, key.handle, message).then((buffer) => new Uint8Array(buffer))
      : (await loadCurve('k256')).sign(await sha256(message), key.secret).toBytes('compact'),
  )
  return isHighS(key.curve, signature) ? negateS(key.curve, signature) : signature
}
