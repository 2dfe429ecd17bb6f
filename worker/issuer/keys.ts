import sql from 'sql-template-tag'
import { exportKey, generateKey, importKey, type SigningKey } from '../../src/domain/attest/crypto/keys.ts'
import { type Database, listOf } from '../catalog/database.ts'
import { SettingError, type Settings } from '../settings.ts'

/** Deriving the public key is slow, so an isolate does it once. */
const keysInUse = new WeakMap<Settings, SigningKey>()

async function configuredKey(ledger: Database, secret: string, disowned: string[]): Promise<SigningKey> {
  const key = await importKey(secret).catch(() => {
    throw new SettingError('ISSUER_KEY must be the "privateKey" that `muster keygen` prints')
  })
  if (disowned.includes(key.did)) throw new SettingError('ISSUER_KEY is among DISOWNED_KEYS. Replace it or delete it')
  const isKnown = await ledger.first(sql`SELECT 1 FROM issuer_keys WHERE key = ${key.did}`)
  if (!isKnown) await ledger.batch([sql`INSERT OR IGNORE INTO issuer_keys (key) VALUES (${key.did})`])
  return key
}

/** Of two isolates that make a key at once, both use the first to be stored. */
async function ownKey(ledger: Database, disowned: string[]): Promise<SigningKey> {
  const usable = sql`
    SELECT secret FROM issuer_keys WHERE secret IS NOT NULL AND key NOT IN ${listOf(disowned)} ORDER BY id DESC`
  const stored = await ledger.first<{ secret: string }>(usable)
  if (stored) return importKey(stored.secret)
  const made = await generateKey()
  await ledger.batch([
    sql`INSERT INTO issuer_keys (key, secret) SELECT ${made.did}, ${await exportKey(made)} WHERE NOT EXISTS (${usable})`,
  ])
  return importKey((await ledger.one<{ secret: string }>(usable)).secret)
}

/** `ISSUER_KEY`, or else a key that is made on first use. Its public half is remembered before it signs anything. */
export async function currentKey(ledger: Database, settings: Settings): Promise<SigningKey> {
  const { issuerKey, disownedKeys } = settings
  const key =
    keysInUse.get(settings) ??
    (await (issuerKey ? configuredKey(ledger, issuerKey, disownedKeys) : ownKey(ledger, disownedKeys)))
  keysInUse.set(settings, key)
  return key
}

/** The other keys whose signatures stand, newest first. */
export const formerKeys = (ledger: Database, { disownedKeys }: Settings, current: SigningKey) =>
  ledger.all<{ id: number; key: string }>(sql`
    SELECT id, key FROM issuer_keys WHERE key NOT IN ${listOf([current.did, ...disownedKeys])} ORDER BY id DESC`)
