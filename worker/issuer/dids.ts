// The issuer is the did:web of the Worker's address, which work that no request has started must also know.
import sql from 'sql-template-tag'
import { ownDid } from '../../src/atproto/api/worker-identity.ts'
import { markEventsNaming } from '../catalog/admissions.ts'
import type { Database } from '../catalog/database.ts'
import type { Context } from '../context.ts'
import { wakeUsher } from '../desk/wake.ts'
import type { Settings } from '../settings.ts'

const MAX_DIDS = 20

const lastRemembered = new WeakMap<Settings, string>()

export async function issuerDidOf(c: Context): Promise<string> {
  const { db, ledger, settings, origin } = c.var
  const did = ownDid(origin)
  if (settings.publicUrl || lastRemembered.get(settings) === did) return did
  if (!(await ledger.first(sql`SELECT 1 FROM issuer_dids WHERE did = ${did}`))) {
    await ledger.batch([
      sql`INSERT OR IGNORE INTO issuer_dids (did) VALUES (${did})`,
      sql`DELETE FROM issuer_dids WHERE id <= (SELECT max(id) FROM issuer_dids) - ${MAX_DIDS}`,
    ])
    await db.batch([markEventsNaming(did)])
    await wakeUsher(c.env)
  }
  lastRemembered.set(settings, did)
  return did
}

/** Without `PUBLIC_URL`, one for each address at which the Worker has been reached. */
export async function readIssuerDids(ledger: Database, { publicUrl }: Settings): Promise<string[]> {
  if (publicUrl) return [ownDid(publicUrl)]
  return (await ledger.all<{ did: string }>(sql`SELECT did FROM issuer_dids`)).map(({ did }) => did)
}
