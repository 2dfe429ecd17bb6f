import { isValidHandle } from '@atproto/syntax'
import { objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { query, type Service } from '../xrpc.ts'

export const SEARCH_ACCOUNTS = 'app.bsky.actor.searchActorsTypeahead'

export interface FoundAccount {
  handle: string
  displayName?: string
}

/** Accounts whose handle or name begins like this. They are only hints, and signing in checks the handle. */
export async function searchAccounts(appView: Service, q: string, limit: number): Promise<FoundAccount[]> {
  const { actors } = objectOf(await query(appView, SEARCH_ACCOUNTS, { q, limit }))
  return objectsOf(actors)
    .flatMap(({ handle, displayName }) =>
      isValidHandle(handle) && handle !== 'handle.invalid' ? { handle, displayName: textOf(displayName, 128) } : [],
    )
    .slice(0, limit)
}
