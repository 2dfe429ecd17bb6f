import { tokenMethodFor } from '../../atproto/api/signed-in-methods.ts'
import { indexAudience } from '../../atproto/api/worker-identity.ts'
import { query, type Service, withToken } from '../../atproto/xrpc.ts'
import { objectOf } from '../../lib/json.ts'
import type { Network } from '../network.ts'

/** A one-use token from the account's PDS, for one method of one service. OAuth tokens never leave for the Worker. */
export async function serviceToken(network: Network, account: string, request: { aud: string; lxm: string }) {
  const pds = await network.sessionOf(account)
  return String(objectOf(await query(pds, 'com.atproto.server.getServiceAuth', request)).token)
}

/** The Worker as one account: each XRPC request to it carries a token for its method. */
export const workerAs = (network: Network, account: string, fetch = network.index.fetch): Service =>
  withToken({ ...network.index, fetch }, (method) =>
    serviceToken(network, account, { aud: indexAudience(network.index.origin), lxm: tokenMethodFor(method) }),
  )
