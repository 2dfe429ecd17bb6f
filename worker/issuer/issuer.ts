import { ownDid } from '../../src/atproto/api/worker-identity.ts'
import { importKey, type SigningKey } from '../../src/domain/attest/crypto/keys.ts'
import { type Signer, signerFor } from '../../src/domain/attest/sign.ts'
import { requireCaller } from '../access/caller.ts'
import { ApiError } from '../api/errors.ts'
import type { Database } from '../catalog/database.ts'
import type { Context } from '../context.ts'
import { SettingError } from '../settings.ts'

/** The issuer, for one request. */
export interface Issuer {
  c: Context
  did: string
  signer: Signer
  db: Database
}

/** Deriving the public key is slow, so an isolate does it once. */
let imported: { secret: string; key: SigningKey } | undefined

async function keyFrom(secret: string): Promise<SigningKey> {
  if (imported?.secret === secret) return imported.key
  const key = await importKey(secret).catch(() => {
    throw new SettingError('ISSUER_KEY must be the "privateKey" that `muster keygen` prints')
  })
  imported = { secret, key }
  return key
}

/** Undefined until a key is configured. */
export async function issuerOf(c: Context): Promise<Issuer | undefined> {
  const { issuerKey } = c.var.settings
  if (!issuerKey) return undefined
  const did = ownDid(c.var.origin)
  return { c, did, signer: signerFor(did, await keyFrom(issuerKey)), db: c.var.ledger }
}

/** For a method that needs both the issuer and a signed-in caller. */
export async function issuerAndCaller(c: Context, method: string): Promise<{ issuer: Issuer; caller: string }> {
  const issuer = await issuerOf(c)
  if (!issuer) throw new ApiError(501, 'IssuerOff', 'This server has no issuer')
  return { issuer, caller: await requireCaller(c, method) }
}
