// Encryption under a passphrase, for the files that a person keeps: key backups and exports.
import { toBase64 } from '@atproto/lex-data'
import type { JsonObject } from '../../../lib/json.ts'
import { AttestError } from '../errors.ts'
import { type Bytes, readBase64, utf8 } from './encoding.ts'

export const MIN_PASSPHRASE_LENGTH = 12

/** Fixed by each file's version, so that a file can neither weaken the derivation nor make it hang. */
const ITERATIONS = 600_000
const SALT_LENGTH = 16
const NONCE_LENGTH = 12

type Encrypted<Part> = Record<'salt' | 'nonce' | 'ciphertext', Part>

async function deriveKey(passphrase: string, salt: Bytes) {
  // Keyboards differ in how they compose accents.
  const material = await crypto.subtle.importKey('raw', utf8(passphrase.normalize('NFKC')), 'PBKDF2', false, [
    'deriveKey',
  ])
  const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations: ITERATIONS }
  return crypto.subtle.deriveKey(derivation, material, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt'])
}

const cipher = (iv: Bytes, labels: unknown[]) => ({ name: 'AES-GCM', iv, additionalData: utf8(JSON.stringify(labels)) })

/** Gives the file's fields, in base64. `labels` are those that stay readable and must not be changed. */
export async function encrypt(text: string, passphrase: string, labels: unknown[]): Promise<Encrypted<string>> {
  if (passphrase.length < MIN_PASSPHRASE_LENGTH) {
    throw new AttestError('passphrase-short', `A passphrase needs at least ${MIN_PASSPHRASE_LENGTH} characters`)
  }
  const salt = crypto.getRandomValues(new Uint8Array(SALT_LENGTH))
  const nonce = crypto.getRandomValues(new Uint8Array(NONCE_LENGTH))
  const sealed = await crypto.subtle.encrypt(cipher(nonce, labels), await deriveKey(passphrase, salt), utf8(text))
  return { salt: toBase64(salt), nonce: toBase64(nonce), ciphertext: toBase64(new Uint8Array(sealed)) }
}

/** Undefined if the file's fields are damaged. */
export function readEncrypted(file: JsonObject): Encrypted<Bytes> | undefined {
  const [salt, nonce, ciphertext] = [file.salt, file.nonce, file.ciphertext].map((part) => readBase64(part))
  const isWhole = salt?.length === SALT_LENGTH && nonce?.length === NONCE_LENGTH && ciphertext
  return isWhole ? { salt, nonce, ciphertext } : undefined
}

/** Undefined if the passphrase is wrong, or anything was changed. */
export async function decrypt(
  { salt, nonce, ciphertext }: Encrypted<Bytes>,
  passphrase: string,
  labels: unknown[],
): Promise<string | undefined> {
  return crypto.subtle.decrypt(cipher(nonce, labels), await deriveKey(passphrase, salt), ciphertext).then(
    (bytes) => new TextDecoder().decode(bytes),
    () => undefined,
  )
}
