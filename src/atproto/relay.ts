import { isValidDid } from '@atproto/syntax'
import { objectOf, objectsOf, textOf } from '../core/json.ts'
import { query, type Service, XrpcError } from './xrpc.ts'

/** One page of the accounts that have, or once had, records in a collection. */
export async function listReposByCollection(
  relay: Service,
  collection: string,
  cursor?: string,
): Promise<{ dids: string[]; cursor?: string }> {
  const page = objectOf(
    await query(relay, 'com.atproto.sync.listReposByCollection', { collection, limit: 1000, cursor }),
  )
  if (!Array.isArray(page.repos)) throw new TypeError(`The relay gave no list of accounts for ${collection}`)
  const next = textOf(page.cursor)
  return {
    dids: objectsOf(page.repos).flatMap(({ did }) => (isValidDid(did) ? did : [])),
    cursor: page.repos.length && next !== cursor ? next : undefined,
  }
}

/** Whether the relay refuses an account, whatever its PDS says. One that lacks the account or the method does not. */
export async function isRefusedByRelay(relay: Service, did: string): Promise<boolean> {
  try {
    return objectOf(await query(relay, 'com.atproto.sync.getRepoStatus', { did })).active === false
  } catch (error) {
    if (error instanceof XrpcError && [400, 404, 501].includes(error.status)) return false
    throw error
  }
}
