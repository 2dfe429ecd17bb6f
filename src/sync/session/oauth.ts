import {
  type AtprotoDid,
  isAtprotoDid,
  BrowserOAuthClient,
  type OAuthClientMetadataInput,
  type OAuthSession,
  TokenInvalidError,
  TokenRefreshError,
  TokenRevokedError,
} from '@atproto/oauth-client-browser'
import { FIRST_DECLARED_SCOPE } from '../../atproto/identity/first-scope.ts'
import { resolveHandle } from '../../atproto/identity/identity.ts'
import { DECLARED_SCOPE, oauthClientMetadata } from '../../atproto/identity/oauth-metadata.ts'
import { REQUEST_TIMEOUT, type Service } from '../../atproto/xrpc.ts'
import { inDatabase } from '../../store/account/foreign-database.ts'
import { noteSignInEnded } from '../../store/account/renewal.ts'
import { findPerson } from '../../store/people/people.ts'
import type { Network } from '../network.ts'
import { SignInEndedError } from '../outbox/failures.ts'

const LIBRARY_DATABASE = '@atproto-oauth-client'

/** By the scope that each declares. */
const clients = new Map<string, BrowserOAuthClient>()

/** The library waits for ever for a server's metadata, and a sender would hold its lock for as long. */
function withTimeLimit(request: Request): Request {
  if (request.method !== 'GET') return request
  return new Request(request, { signal: AbortSignal.any([request.signal, AbortSignal.timeout(REQUEST_TIMEOUT)]) })
}

/** The library ends a session on any TypeError, which is also how `fetch` says that there is no signal. */
const fetchKeepingSession: typeof fetch = (input, init) =>
  fetch(withTimeLimit(new Request(input, init))).catch((cause: unknown) => {
    throw cause instanceof TypeError ? new Error('The server could not be reached', { cause }) : cause
  })

/** A sign-in has just looked its handle up, and the library checks that the account claims it. */
async function didOf({ store, index }: Network, handle: string): Promise<AtprotoDid | null> {
  const did = (await findPerson(store, handle))?.did ?? (await resolveHandle(index, handle))
  return isAtprotoDid(did) ? did : null
}

export async function oauthClient(network: Network, scope = DECLARED_SCOPE): Promise<BrowserOAuthClient> {
  const { plcUrl, allowHttp } = await network.config()
  const { origin } = network.index
  const client =
    clients.get(scope) ??
    new BrowserOAuthClient({
      clientMetadata: oauthClientMetadata(origin, scope) as OAuthClientMetadataInput,
      handleResolver: { resolve: (handle) => didOf(network, handle) },
      plcDirectoryUrl: plcUrl,
      allowHttp,
      fetch: fetchKeepingSession,
    })
  clients.set(scope, client)
  return client
}

/** Only the client that began a sign-in can renew it, and on a loopback address a new scope makes a new client. */
export const declaredScopeOf = async ({ store }: Network, did: string): Promise<string> =>
  (await store.accounts.get(did))?.declaredScope ?? FIRST_DECLARED_SCOPE

/**
 * A new sign-in revokes the account's old session. A request that is then refused with the old one would have the
 * library delete whichever is stored, so in all tabs and the service worker the two take turns.
 */
const SESSION_LOCK = 'muster-session'

export const replacingSession = <T>(signIn: () => Promise<T>): Promise<T> =>
  navigator.locks.request(SESSION_LOCK, signIn)

/**
 * Restores a session only when there is something to send. The library's `init()` would do it at launch, and
 * offline with an old token it then forgets the account.
 */
function withSession<T>(network: Network, did: string, use: (session: OAuthSession) => Promise<T>): Promise<T> {
  return navigator.locks.request(SESSION_LOCK, { mode: 'shared' }, async () => {
    try {
      const client = await oauthClient(network, await declaredScopeOf(network, did))
      return await use(await client.restore(did))
    } catch (error) {
      if (![TokenRefreshError, TokenRevokedError, TokenInvalidError].some((type) => error instanceof type)) throw error
      // Whatever found it ended, every screen then offers to renew it.
      await noteSignInEnded(network.store, did)
      throw new SignInEndedError('The sign-in has ended', { cause: error })
    }
  })
}

/** Throws if the sign-in has ended. Each request goes with the session that is current by then. */
export const openSession = (network: Network, did: string): Promise<Service> =>
  withSession(network, did, async () => ({
    origin: '',
    fetch: (path, init) => withSession(network, did, (session) => session.fetchHandler(path, init)),
  }))

/** Drops an account's tokens. The library's caches name the account too, and it never empties them. */
export const forgetSession = (did: string): Promise<void> =>
  inDatabase(LIBRARY_DATABASE, ({ tables }) =>
    Promise.all(tables.map((table) => (table.name === 'session' ? table.delete(did) : table.clear()))),
  )

/** Whether the account's sign-in allows something. False if it has ended. */
export async function hasScope(network: Network, did: string, scope: string): Promise<boolean> {
  try {
    const granted = await withSession(network, did, (session) => session.getTokenInfo())
    return granted.scope.split(' ').includes(scope)
  } catch (error) {
    if (error instanceof SignInEndedError) return false
    throw error
  }
}
