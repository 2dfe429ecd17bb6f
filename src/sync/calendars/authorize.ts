// The device signs in at a provider by itself, and the tokens come back in the address's fragment, which no server sees.
// Google gives a browser only an hour's token. Microsoft's can be renewed for a day.
import { toBase64 } from '@atproto/lex-data'
import { sha256, utf8 } from '../../domain/attest/crypto/encoding.ts'
import type { Provider, ProviderSettings } from '../../domain/connection/providers.ts'
import { compact, objectOf, textOf } from '../../lib/json.ts'
import { MINUTE, SECOND } from '../../lib/time/instants.ts'
import {
  changeConnection,
  type ConnectionKey,
  type ConnectionRow,
  ensureConnection,
  findConnection,
  type Tokens,
} from '../../store/connection/connections.ts'
import { connectionPath } from '../../store/subscription/feeds.ts'
import type { Network } from '../network.ts'
import { exchange, hasStatus, ProviderError } from './requests.ts'

const GOOGLE_SCOPES = ['app.created', 'calendarlist.readonly', 'events.readonly'].map(
  (name) => `https://www.googleapis.com/auth/calendar.${name}`,
)
const OUTLOOK_SCOPE = 'offline_access Calendars.ReadWrite'

export type ConnectFailure = 'declined' | 'partly' | 'unasked' | 'failed'

const randomText = () => toBase64(crypto.getRandomValues(new Uint8Array(32)), 'base64url')
const redirectUri = ({ index }: Network, provider: Provider) => index.origin + connectionPath(provider)

export async function settingsOf(network: Network, provider: Provider): Promise<ProviderSettings> {
  const settings = (await network.config()).calendarProviders?.[provider]
  if (!settings) throw new ProviderError(401, { code: 'NoClient' })
  return settings
}

/** Gives the provider's page to go to. */
export async function beginConnecting(
  network: Network,
  key: ConnectionKey,
  choices: Partial<ConnectionRow> = {},
): Promise<string> {
  const [, provider] = key
  const { clientId, signInUrl } = await settingsOf(network, provider)
  const pending = { state: randomText(), verifier: randomText() }
  await ensureConnection(network.store, key, { ...choices, pending })
  const { owner } = (await findConnection(network.store, ...key)) ?? {}
  const common = {
    client_id: clientId,
    redirect_uri: redirectUri(network, provider),
    state: pending.state,
    ...(owner && { login_hint: owner }),
  }
  if (provider === 'google')
    return `${signInUrl}/auth?${new URLSearchParams({ ...common, response_type: 'token', scope: GOOGLE_SCOPES.join(' ') }).toString()}`
  const pkce = {
    code_challenge: toBase64(await sha256(utf8(pending.verifier)), 'base64url'),
    code_challenge_method: 'S256',
  }
  return `${signInUrl}/authorize?${new URLSearchParams({ ...common, ...pkce, response_type: 'code', response_mode: 'fragment', scope: OUTLOOK_SCOPE }).toString()}`
}

function tokensIn(answer: unknown, now: number): Tokens | undefined {
  const { access_token, expires_in, refresh_token } = objectOf(answer)
  const [access, refresh] = [access_token, refresh_token].map((token) => textOf(token, Infinity))
  return access ? compact({ access, refresh, expiresAt: now + (Number(expires_in) || 0) * SECOND }) : undefined
}

async function redeem(network: Network, grant: Record<string, string>): Promise<Tokens | undefined> {
  const { clientId, signInUrl } = await settingsOf(network, 'outlook')
  const body = new URLSearchParams({ client_id: clientId, scope: OUTLOOK_SCOPE, ...grant })
  try {
    return tokensIn(await exchange(network.index.fetch, `${signInUrl}/token`, { method: 'POST', body }), network.now())
  } catch (error) {
    if (!hasStatus(error, 400, 401)) throw error
    return undefined
  }
}

/** Takes the fragment that the provider came back with. Gives what went wrong, if anything did. */
export async function finishConnecting(
  network: Network,
  key: ConnectionKey,
  fragment: string,
): Promise<ConnectFailure | undefined> {
  const [, provider] = key
  const answer = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, '')))
  const { pending, connectedAt } = (await findConnection(network.store, ...key)) ?? {}
  // Otherwise a link could connect someone's events to a stranger's calendar.
  if (!pending || answer.state !== pending.state) return 'unasked'
  await changeConnection(network.store, key, { pending: undefined })
  if (answer.error) return answer.error === 'access_denied' ? 'declined' : 'failed'
  if (
    provider === 'google' &&
    answer.scope &&
    !GOOGLE_SCOPES.every((scope) => answer.scope?.split(' ').includes(scope))
  )
    return 'partly'
  const grant = {
    grant_type: 'authorization_code',
    code: answer.code ?? '',
    code_verifier: pending.verifier,
    redirect_uri: redirectUri(network, provider),
  }
  const tokens = provider === 'google' ? tokensIn(answer, network.now()) : await redeem(network, grant)
  if (!tokens) return 'failed'
  await changeConnection(network.store, key, { tokens, connectedAt: connectedAt ?? network.now(), trouble: undefined })
  return undefined
}

/** A token that should still work, renewed if it must and can be. Throws a 401 if the person has to sign in there again. */
export async function accessToken(network: Network, key: ConnectionKey, refused?: string): Promise<string> {
  const { tokens } = (await findConnection(network.store, ...key)) ?? {}
  if (tokens && tokens.access !== refused && tokens.expiresAt - MINUTE > network.now()) return tokens.access
  const renewed = tokens?.refresh
    ? await redeem(network, { grant_type: 'refresh_token', refresh_token: tokens.refresh })
    : undefined
  // The person may have signed in again meanwhile.
  await changeConnection(network.store, key, (row) =>
    row.tokens?.access === tokens?.access ? { tokens: renewed && { ...tokens, ...renewed } } : {},
  )
  if (!renewed) throw new ProviderError(401)
  return renewed.access
}
