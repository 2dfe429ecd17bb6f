import { getIssuer, IssuerClient, type IssuerInfo } from '../../atproto/api/issuer-api.ts'
import type { Network } from '../network.ts'
import { serviceToken } from './service-token.ts'

/** Asks whether the Worker has a ticket issuer, and remembers the answer. */
export async function refreshIssuer({ store, index }: Network): Promise<IssuerInfo | undefined> {
  const issuer = await getIssuer(index)
  await store.setSetting('issuer', issuer)
  return issuer
}

/** The issuer as one account. */
export const issuerClient = (network: Network, issuer: IssuerInfo, account: string): IssuerClient =>
  new IssuerClient(network.index, issuer, (request) => serviceToken(network, account, request))
