import { existsSync } from 'node:fs'
import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { getIssuer, IssuerClient } from '../../../src/atproto/api/issuer-api.ts'
import { readIssuers } from '../../../src/domain/attest/authority.ts'
import { exportKey, generateKey } from '../../../src/domain/attest/crypto/keys.ts'
import { BADGE_DEFINITION, EVENT } from '../../../src/domain/records/nsids.ts'
import { formToLogic } from '../../../src/domain/tickets/rule-form.ts'
import { SANDBOX_PASSWORD, type SandboxAccount } from '../account.ts'
import type { Sandbox } from '../sandbox.ts'

export const DEMO_ADMIN = 'atelier.test'
export const DEMO_CODE = 'NUIT-DES-ETABLIS'

/** The variables that switch the issuer on. Its key is made once and kept in `dataDir`. */
export async function sandboxIssuerVars(dataDir: string, adminDid: string): Promise<Record<string, string>> {
  const keyFile = join(dataDir, 'issuer.key')
  if (!existsSync(keyFile)) await writeFile(keyFile, await exportKey(await generateKey()), { mode: 0o600 })
  return { ISSUER_KEY: await readFile(keyFile, 'utf8'), ADMIN_DIDS: adminDid, TITO_SECRETS: SANDBOX_PASSWORD }
}

/** The issuer at `origin`, as the app calls it for `account`. */
export async function issuerClientFor(account: SandboxAccount, origin: string): Promise<IssuerClient> {
  const server = { origin, fetch }
  const issuer = await getIssuer(server)
  if (!issuer) throw new Error(`The issuer at ${origin} is off`)
  const mint = async (request: { aud: string; lxm: string }) =>
    (await account.agent.com.atproto.server.getServiceAuth(request)).data.token
  return new IssuerClient(server, issuer, mint)
}

/** Adds a rule and a claim code for the demo event and badge that name the issuer. */
export async function seedIssuer(sandbox: Sandbox, origin: string): Promise<void> {
  const admin = await sandbox.signIn(DEMO_ADMIN)
  const records = [...(await admin.list(EVENT)), ...(await admin.list(BADGE_DEFINITION))]
  const ticketed = records.filter(({ value }) => readIssuers(value).length)
  const event = ticketed[0]?.value.name
  if (typeof event !== 'string') return

  const client = await issuerClientFor(admin, origin)
  const rule = { aturis: ticketed.map(({ uri }) => uri), create: formToLogic({ event }) }
  await client.admin('saveRule', { name: `${event} (demo)`, rule })
  await client.admin('createCodes', { event, ticketType: 'Invitation', maxUses: 100, code: DEMO_CODE })
}
