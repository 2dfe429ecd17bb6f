import { objectOf } from '../../../lib/json.ts'
import { AttestError } from '../errors.ts'
import { parseJson } from './encoding.ts'
import { exportKey, importKey, type SigningKey } from './keys.ts'
import { decrypt, encrypt, readEncrypted } from './passphrase.ts'

const FORMAT = 'muster-key-backup'
const VERSION = 1

export interface KeyBackup {
  /** The DID of the account that the key signs for. */
  account: string
  key: SigningKey
}

/** The text of a backup file. The account and public key stay readable, so that files can be told apart. */
export async function backUpKey({ account, key }: KeyBackup, passphrase: string): Promise<string> {
  const body = await encrypt(await exportKey(key), passphrase, [FORMAT, VERSION, account, key.did])
  return JSON.stringify({ format: FORMAT, version: VERSION, account, publicKey: key.did, ...body }, null, 2)
}

function readFile(text: string) {
  const { format, version, account, publicKey, ...body } = objectOf(parseJson(text))
  if (format !== FORMAT) throw new AttestError('backup-invalid', 'This file is not a key backup')
  if (typeof version === 'number' && version > VERSION) {
    throw new AttestError('backup-newer', `The backup is version ${version}; this app reads version ${VERSION}`)
  }
  const encrypted = readEncrypted(body)
  const isLabelled = version === VERSION && typeof account === 'string' && typeof publicKey === 'string'
  if (!isLabelled || !encrypted) throw new AttestError('backup-invalid', 'The backup is damaged')
  return { account, publicKey, encrypted }
}

export async function restoreKey(text: string, passphrase: string): Promise<KeyBackup> {
  const { account, publicKey, encrypted } = readFile(text)
  const secret = await decrypt(encrypted, passphrase, [FORMAT, VERSION, account, publicKey])
  if (!secret) throw new AttestError('passphrase-wrong', 'The passphrase is wrong, or the backup was changed')
  return { account, key: await importKey(secret) }
}
