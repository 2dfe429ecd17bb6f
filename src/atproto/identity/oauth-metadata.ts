import { PROFILE } from '../../domain/records/nsids.ts'
import { registry } from '../../domain/records/registry.ts'
import { SIGNED_IN_METHODS } from '../api/signed-in-methods.ts'
import { OAUTH_CALLBACK_PATH, OAUTH_METADATA_PATH } from './oauth-paths.ts'

/** What a sign-in asks for. */
export const OAUTH_SCOPE = [
  'atproto',
  ...registry.oauthScopes,
  'blob:image/*',
  // A sealed event's picture.
  'blob:application/octet-stream',
  // Any audience, since a local Worker's is not known here. Only a Muster Worker has these methods.
  ...SIGNED_IN_METHODS.map((method) => `rpc:${method}?aud=*`),
].join(' ')

/** It allows any change to the identity, so it is asked for only to publish a signing key. */
export const IDENTITY_SCOPE = 'identity:*'

/** The profile is Bluesky's too, so it is asked for only to name an account that has no name. */
export const PROFILE_SCOPE = `repo:${PROFILE}?action=create&action=update`

/** A sign-in can ask only for scopes that the client declares. */
export const DECLARED_SCOPE = [OAUTH_SCOPE, IDENTITY_SCOPE, PROFILE_SCOPE, ...registry.laterScopes].join(' ')

/** A PDS cannot fetch metadata from a loopback address, so there the client ID itself carries it. */
function clientId(origin: string, redirectUri: string, scope: string): string {
  if (origin.startsWith('https:')) return origin + OAUTH_METADATA_PATH
  return `http://localhost?${new URLSearchParams({ redirect_uri: redirectUri, scope }).toString()}`
}

/** The OAuth client metadata of Muster served from `origin`. A sign-in is renewed with the `scope` declared at its start. */
export function oauthClientMetadata(origin: string, scope = DECLARED_SCOPE) {
  const secure = origin.startsWith('https:')
  // OAuth forbids "localhost" in a redirect.
  const redirectUri = origin.replace(/^http:\/\/localhost\b/, 'http://127.0.0.1') + OAUTH_CALLBACK_PATH
  return {
    client_id: clientId(origin, redirectUri, scope),
    client_name: 'Muster',
    ...(secure && { client_uri: origin, logo_uri: `${origin}/icon-512.png` }),
    redirect_uris: [redirectUri],
    scope,
    grant_types: ['authorization_code', 'refresh_token'],
    response_types: ['code'],
    token_endpoint_auth_method: 'none',
    application_type: secure ? 'web' : 'native',
    dpop_bound_access_tokens: true,
  }
}
