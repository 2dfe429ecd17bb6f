import { type BrowserOAuthClient, OAuthCallbackError } from '@atproto/oauth-client-browser'
import { UnknownIdentityError } from '../../atproto/identity/identity.ts'
import { DECLARED_SCOPE, IDENTITY_SCOPE, OAUTH_SCOPE, PROFILE_SCOPE } from '../../atproto/identity/oauth-metadata.ts'
import { deleteRecord } from '../../atproto/repo/writes.ts'
import { writePassKey } from '../../domain/admission/pass-key.ts'
import { FOLLOW, PASS_KEY } from '../../domain/records/nsids.ts'
import { logged } from '../../lib/error-log.ts'
import { objectOf } from '../../lib/json.ts'
import { pause } from '../../lib/time/pause.ts'
import { SECOND } from '../../lib/time/instants.ts'
import { enterAccount, forgetAccount } from '../../store/account/accounts.ts'
import { forgetCaches } from '../../store/account/forget-caches.ts'
import { laterScopesFor } from '../../store/account/permissions.ts'
import type { PostSignInAction } from '../../store/engine/rows.ts'
import { findPerson } from '../../store/people/people.ts'
import { lookUpHandle } from '../catch-up/refresh-person.ts'
import type { Network } from '../network.ts'
import { clockError } from './clock.ts'
import { declaredScopeOf, forgetSession, oauthClient, replacingSession } from './oauth.ts'

/** How long the tokens stay on the device for the sake of telling a PDS that does not answer. */
const SIGN_OUT_PATIENCE = 8 * SECOND

export type SignInFailure = 'unknownAccount' | 'lookupFailed' | 'serverFailed' | 'clockWrong' | 'declined' | 'expired'

export class SignInError extends Error {
  override readonly name = 'SignInError'
  readonly reason: SignInFailure
  readonly afterSignIn: PostSignInAction | undefined

  constructor(reason: SignInFailure, cause?: unknown, afterSignIn?: PostSignInAction) {
    super(`Sign-in failed: ${reason}`, { cause })
    this.reason = reason
    this.afterSignIn = afterSignIn
  }
}

async function assertKnown(network: Network, actor: string): Promise<void> {
  const lookUp = actor.startsWith('did:') ? network.identityOf(actor) : lookUpHandle(network, actor)
  const found = await lookUp.catch((error: unknown) => {
    throw new SignInError(error instanceof UnknownIdentityError ? 'unknownAccount' : 'lookupFailed', error)
  })
  if (!found) throw new SignInError('unknownAccount')
}

const whyRefused = async (network: Network): Promise<SignInFailure> =>
  (await clockError(network).catch(logged('check the clock'))) ? 'clockWrong' : 'serverFailed'

/** A handle or DID, or a server that will ask the person who they are. */
export type Entrance = { actor: string } | { server: string }

/** The page of the person's PDS to send them to. The library keeps `afterSignIn` on the device, not in the URL. */
export async function authorizationUrl(
  network: Network,
  entrance: Entrance,
  afterSignIn: PostSignInAction,
  language: string,
): Promise<URL> {
  if ('actor' in entrance) await assertKnown(network, entrance.actor)
  const { forKey, forName, signsUp, follow } = afterSignIn
  const account = 'actor' in entrance ? ((await findPerson(network.store, entrance.actor))?.did ?? entrance.actor) : ''
  const later = await laterScopesFor(network.store, account, follow ? [FOLLOW] : [])
  try {
    return await (await oauthClient(network)).authorize('actor' in entrance ? entrance.actor : entrance.server, {
      scope: [OAUTH_SCOPE, ...later, forKey && IDENTITY_SCOPE, (signsUp ?? forName) && PROFILE_SCOPE]
        .filter(Boolean)
        .join(' '),
      prompt: signsUp && 'create',
      state: JSON.stringify(afterSignIn),
      ui_locales: language,
    })
  } catch (error) {
    throw new SignInError(await whyRefused(network), error)
  }
}

const readAction = (state: string | null | undefined): PostSignInAction => ({
  returnTo: '/',
  ...objectOf(JSON.parse(state ?? '{}')),
})

/** Completes a sign-in from the parameters that the PDS sent back, and makes that account the current one. */
export async function finishSignIn(
  network: Network,
  params: URLSearchParams,
): Promise<{ did: string; afterSignIn: PostSignInAction }> {
  try {
    return await replacingSession(async () => {
      const { session, state } = await (await oauthClient(network)).initCallback(params)
      const { scope: grantedScope } = await session.getTokenInfo(false)
      await enterAccount(network.store, session.did, network.now(), { declaredScope: DECLARED_SCOPE, grantedScope })
      return { did: session.did, afterSignIn: readAction(state) }
    })
  } catch (error) {
    // With no state the sign-in began in another browser, as can happen on iOS, or too long ago.
    if (!(error instanceof OAuthCallbackError) || !error.state) throw new SignInError('expired', error)
    throw new SignInError(
      params.get('error') === 'access_denied' ? 'declined' : await whyRefused(network),
      error,
      readAction(error.state),
    )
  }
}

async function deletePassKey(network: Network, client: BrowserOAuthClient, did: string, key: string): Promise<void> {
  const [{ rkey }, session] = await Promise.all([writePassKey(key, network.now()), client.restore(did)])
  const pds = { origin: '', fetch: (path: string, init?: RequestInit) => session.fetchHandler(path, init) }
  await deleteRecord(pds, { repo: did, collection: PASS_KEY, rkey })
}

async function tellPds(network: Network, did: string, scope: string, passKey: string | undefined): Promise<void> {
  const client = await oauthClient(network, scope)
  if (passKey) await deletePassKey(network, client, did, passKey).catch(logged('delete the pass key'))
  await client.revoke(did)
}

/** Clears the account from the device at once. Offline, its tokens and pass key are dropped without telling the PDS. */
export async function signOut(network: Network, did: string): Promise<void> {
  const { store } = network
  const [pass, scope] = await Promise.all([store.signingKeys.get([did, 'pass']), declaredScopeOf(network, did)])
  const clear = async () => forgetCaches(store, await forgetAccount(store, did))
  await clear()
  const patience = pause(SIGN_OUT_PATIENCE)
  await Promise.race([
    tellPds(network, did, scope, pass?.key.did).catch(logged('tell the PDS of a sign-out')),
    patience,
  ])
  await forgetSession(did)
  // Again, for whatever was on its way from the network.
  await clear()
}
