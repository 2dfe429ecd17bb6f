import { isValidDid } from '@atproto/syntax'
import { objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { query, type Service, XrpcError } from '../xrpc.ts'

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

/** The statuses that a moderator imposes, as against those that the account or its PDS chooses. */
export const isSanction = (status: unknown): status is string => status === 'takendown' || status === 'suspended'

/** The relay's sanction on an account. Null if there is none, or the relay lacks the account or the method. */
export async function getSanction(relay: Service, did: string): Promise<string | null> {
  try {
    const { status } = objectOf(await query(relay, 'com.atproto.sync.getRepoStatus', { did }))
    return isSanction(status) ? status : null
  } catch (error) {
    if (error instanceof XrpcError && [400, 404, 501].includes(error.status)) return null
    throw error
  }
}
