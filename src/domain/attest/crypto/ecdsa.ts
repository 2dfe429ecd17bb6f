// ECDSA over SHA-256 with 64-byte signatures. P-256 runs in WebCrypto, which has no K-256 and ignores low-S.
import { type Curve, parseDidKey } from './did-key.ts'
import { type Bytes, sha256 } from './encoding.ts'

export const SIGNATURE_LENGTH = 64
export const P256 = { name: 'ECDSA', namedCurve: 'P-256' }
export const ES256 = { name: 'ECDSA', hash: 'SHA-256' }

const ORDERS: Record<Curve, bigint> = {
  p256: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  k256: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
}

/** Curve arithmetic in JavaScript, loaded only for what WebCrypto cannot do. */
export async function loadCurve(curve: Curve) {
  return curve === 'p256'
    ? (await import('@noble/curves/nist.js')).p256
    : (await import('@noble/curves/secp256k1.js')).secp256k1
}

const sOf = (signature: Bytes): bigint => signature.subarray(32).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n)

export const isHighS = (curve: Curve, signature: Bytes): boolean => sOf(signature) > ORDERS[curve] / 2n

/** The other signature that is valid for the same message: high-S for a low one, and the reverse. */
export function negateS(curve: Curve, signature: Bytes): Bytes {
  const s = ORDERS[curve] - sOf(signature)
  return signature.map((byte, i) => (i < 32 ? byte : Number((s >> BigInt(8 * (63 - i))) & 0xffn)))
}

async function importPoint(point: Bytes) {
  const importRaw = (bytes: Bytes) => crypto.subtle.importKey('raw', bytes, P256, false, ['verify'])
  // Compressed points are optional in WebCrypto.
  return importRaw(point).catch(async () => {
    const { Point } = await loadCurve('p256')
    return importRaw(new Uint8Array(Point.fromBytes(point).toBytes(false)))
  })
}

export interface SignatureOptions {
  /** Accept a high-S signature from a P-256 key. */
  allowHighP256?: boolean
}

/** False for a wrong, high-S or DER signature, and for a key that is unsupported or off its curve. */
export async function verifyBytes(
  didKey: string,
  message: Bytes,
  signature: Bytes,
  { allowHighP256 = false }: SignatureOptions = {},
): Promise<boolean> {
  const key = parseDidKey(didKey)
  if (!key || signature.length !== SIGNATURE_LENGTH) return false
  if (isHighS(key.curve, signature) && !(allowHighP256 && key.curve === 'p256')) return false
  if (key.curve === 'k256') {
    return (await loadCurve('k256')).verify(signature, await sha256(message), key.bytes, { format: 'compact' })
  }
  const handle = await importPoint(key.bytes).catch(() => undefined)
  return handle !== undefined && crypto.subtle.verify(ES256, handle, signature, message)
}
