import { toBase64, ui8Concat } from '@atproto/lex-data'
import { type Bytes, readBase64, utf8 } from '../attest/crypto/encoding.ts'

const NONCE_LENGTH = 12

/** Each use gets a key of its own, so that one secret never serves two algorithms. */
async function derive(key: string, use: 'encrypt' | 'address') {
  const secret = await crypto.subtle.importKey('raw', readBase64(key, 'base64url') ?? utf8(key), 'HKDF', false, [
    'deriveKey',
  ])
  const derivation = { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(), info: utf8(`muster-sealed ${use}`) }
  return use === 'encrypt'
    ? crypto.subtle.deriveKey(derivation, secret, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt'])
    : crypto.subtle.deriveKey(derivation, secret, { name: 'HMAC', hash: 'SHA-256', length: 256 }, false, ['sign'])
}

const gcm = (iv: Bytes, context: unknown[]) => ({ name: 'AES-GCM', iv, additionalData: utf8(JSON.stringify(context)) })

/** A fresh nonce, then the ciphertext. It opens only with the same `context`. */
export async function encrypt(key: string, context: unknown[], plain: Bytes): Promise<Bytes> {
  const nonce = crypto.getRandomValues(new Uint8Array(NONCE_LENGTH))
  const ciphertext = await crypto.subtle.encrypt(gcm(nonce, context), await derive(key, 'encrypt'), plain)
  return new Uint8Array(ui8Concat([nonce, new Uint8Array(ciphertext)]))
}

/** Undefined if the key or context is wrong, or any byte was changed. */
export async function decrypt(key: string, context: unknown[], sealed: Bytes): Promise<Bytes | undefined> {
  try {
    const cipher = gcm(sealed.slice(0, NONCE_LENGTH), context)
    return new Uint8Array(await crypto.subtle.decrypt(cipher, await derive(key, 'encrypt'), sealed.slice(NONCE_LENGTH)))
  } catch {
    return undefined
  }
}

/** Gives a function that makes tags which only holders of the key can check, in characters fit for a record key. */
export async function tagger(key: string): Promise<(context: unknown[]) => Promise<string>> {
  const hmac = await derive(key, 'address')
  return async (context) =>
    toBase64(new Uint8Array(await crypto.subtle.sign('HMAC', hmac, utf8(JSON.stringify(context))), 0, 12), 'base64url')
}

export function padded(bytes: Bytes, length: number, filler: number): Bytes {
  const whole = new Uint8Array(length).fill(filler)
  whole.set(bytes)
  return whole
}
