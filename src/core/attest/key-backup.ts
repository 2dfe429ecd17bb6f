import { toBase64 } from '@atproto/lex-data'
import { objectOf } from '../json.ts'
import { type Bytes, parseJson, readBase64, utf8 } from './encoding.ts'
import { AttestError } from './errors.ts'
import { exportKey, importKey, type SigningKey } from './keys.ts'

export const MIN_PASSPHRASE_LENGTH = 12

const FORMAT = 'muster-key-backup'
const VERSION = 1
/** Fixed by the version, so that a file can neither weaken the derivation nor make it hang. */
const ITERATIONS = 600_000
const SALT_LENGTH = 16
const NONCE_LENGTH = 12

export interface KeyBackup {
  /** The DID of the account that the key signs for. */
  account: string
  key: SigningKey
}

async function deriveKey(passphrase: string, salt: Bytes) {
  // Keyboards differ in how they compose accents.
  const material = await crypto.subtle.importKey('raw', utf8(passphrase.normalize('NFKC')), 'PBKDF2', false, [
    'deriveKey',
  ])
  const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations: ITERATIONS }
  return crypto.subtle.deriveKey(derivation, material, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt'])
}

const cipher = (iv: Bytes, account: string, publicKey: string) => ({
  name: 'AES-GCM',
  iv,
  additionalData: utf8(JSON.stringify([FORMAT, VERSION, account, publicKey])),
})

/** The text of a backup file. The account and public key stay readable, so that files can be told apart. */
export async function backUpKey({ account, key }: KeyBackup, passphrase: string): Promise<string> {
  if (passphrase.length < MIN_PASSPHRASE_LENGTH) {
    throw new AttestError('passphrase-short', `A passphrase needs at least ${MIN_PASSPHRASE_LENGTH} characters`)
  }
  const secret = utf8(await exportKey(key))
  const salt = crypto.getRandomValues(new Uint8Array(SALT_LENGTH))
  const nonce = crypto.getRandomValues(new Uint8Array(NONCE_LENGTH))
  const sealed = await crypto.subtle.encrypt(cipher(nonce, account, key.did), await deriveKey(passphrase, salt), secret)
  const body = { salt: toBase64(salt), nonce: toBase64(nonce), ciphertext: toBase64(new Uint8Array(sealed)) }
  return JSON.stringify({ format: FORMAT, version: VERSION, account, publicKey: key.did, ...body }, null, 2)
}

function readFile(text: string) {
  const { format, version, account, publicKey, ...body } = objectOf(parseJson(text))
  if (format !== FORMAT) throw new AttestError('backup-invalid', 'This file is not a key backup')
  if (typeof version === 'number' && version > VERSION) {
    throw new AttestError('backup-newer', `The backup is version ${version}; this app reads version ${VERSION}`)
  }
  const [salt, nonce, ciphertext] = [body.salt, body.nonce, body.ciphertext].map((part) => readBase64(part))
  const isLabelled = version === VERSION && typeof account === 'string' && typeof publicKey === 'string'
  if (!isLabelled || salt?.length !== SALT_LENGTH || nonce?.length !== NONCE_LENGTH || !ciphertext) {
    throw new AttestError('backup-invalid', 'The backup is damaged')
  }
  return { account, publicKey, salt, nonce, ciphertext }
}

export async function restoreKey(text: string, passphrase: string): Promise<KeyBackup> {
  const { account, publicKey, salt, nonce, ciphertext } = readFile(text)
  const secret = await crypto.subtle
    .decrypt(cipher(nonce, account, publicKey), await deriveKey(passphrase, salt), ciphertext)
    .catch(() => {
      throw new AttestError('passphrase-wrong', 'The passphrase is wrong, or the backup was changed')
    })
  return { account, key: await importKey(new TextDecoder().decode(secret)) }
}
