import { type Signer, signerFor } from '../../src/domain/attest/sign.ts'
import { requireCaller } from '../access/caller.ts'
import type { Database } from '../catalog/database.ts'
import type { Context } from '../context.ts'
import { issuerDidOf } from './dids.ts'
import { currentKey } from './keys.ts'

/** The issuer, for one request. */
export interface Issuer {
  c: Context
  did: string
  signer: Signer
  db: Database
}

export async function issuerOf(c: Context): Promise<Issuer> {
  const { ledger, settings } = c.var
  const did = await issuerDidOf(c)
  return { c, did, signer: signerFor(did, await currentKey(ledger, settings)), db: ledger }
}

/** For a method that needs both the issuer and a signed-in caller. */
export async function issuerAndCaller(c: Context, method: string): Promise<{ issuer: Issuer; caller: string }> {
  const caller = await requireCaller(c, method)
  return { issuer: await issuerOf(c), caller }
}
