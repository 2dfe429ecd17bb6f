import { getIssuer, IssuerClient, type IssuerInfo } from '../atproto/issuer-api.ts'
import { query } from '../atproto/xrpc.ts'
import { objectOf } from '../core/json.ts'
import type { Network } from './network.ts'

/** Asks whether the Worker has a ticket issuer, and remembers the answer. */
export async function refreshIssuer({ store, index }: Network): Promise<IssuerInfo | undefined> {
  const issuer = await getIssuer(index)
  await store.setSetting('issuer', issuer)
  return issuer
}

/** The issuer as one account. Each request carries a one-use token from their PDS, never their OAuth tokens. */
export function issuerClient(network: Network, issuer: IssuerInfo, account: string): IssuerClient {
  return new IssuerClient(network.index, issuer, async (request) => {
    const pds = await (await import('./oauth.ts')).openSession(network, account)
    return String(objectOf(await query(pds, 'com.atproto.server.getServiceAuth', request)).token)
  })
}
