// Checks of what the Worker itself serves.
import { ISSUER_PATH } from '../../src/atproto/api/issuer-api.ts'
import { NETWORK_CONFIG_PATH, type NetworkConfig } from '../../src/atproto/api/network-config.ts'
import { PUSH_KEY_PATH } from '../../src/atproto/api/push-api.ts'
import { ownDid } from '../../src/atproto/api/worker-identity.ts'
import { OAUTH_CALLBACK_PATH, OAUTH_METADATA_PATH } from '../../src/atproto/identity/oauth-paths.ts'
import { isLoopback } from '../../src/atproto/loopback.ts'
import { arrayOf, objectOf, textOf } from '../../src/lib/json.ts'
import { broken, examine, type Finding, messageOf, ok, warning } from './finding.ts'
import { type Probe, succeeded } from './probe.ts'

const REDEPLOY = { advice: 'Run `npm run deploy` again.' }

/** The deployment's settings, or why it gives none. No other check can run without them. */
export async function checkWorker(probe: Probe): Promise<{ finding: Finding; config?: NetworkConfig }> {
  const check = 'Worker'
  try {
    const config = await probe.json(NETWORK_CONFIG_PATH)
    if (!textOf(config.plcUrl) || !Array.isArray(config.jetstreamUrls)) throw new Error(`${probe.origin} is not Muster`)
    return { finding: { check, ...ok(`${probe.origin} answers`) }, config: config as unknown as NetworkConfig }
  } catch (error) {
    const message = messageOf(error)
    // A Worker with a bad setting begins its complaint with the setting's name.
    const setting = /answered 500: ([A-Z]+(?:_[A-Z]+)*) /.exec(message)?.[1]
    const advice = setting
      ? 'Correct it and deploy again.'
      : 'Give the address that `npm run deploy` or `muster serve` printed. Nothing in front of it may ask for a sign-in.'
    return { finding: { check, ...broken(message, { setting, advice }) } }
  }
}

export const checkApp = (probe: Probe) =>
  examine('App', REDEPLOY, async () => {
    const page = await (await succeeded('/', await probe.fetch('/'))).text()
    const script = /["'](\/assets\/[\w.-]+\.js)["']/.exec(page)?.[1]
    if (!script) throw new Error('The page at / names none of the app’s scripts')
    for (const path of [script, '/sw.js']) {
      const { headers } = await succeeded(path, await probe.fetch(path))
      if (!headers.get('content-type')?.includes('javascript')) throw new Error(`${path} is not served as a script`)
    }
    return ok('The page, its script and the service worker are served')
  })

/** A PDS follows no redirect to the client's metadata, and the client ID must be the address that it fetched. */
export function checkOAuth(probe: Probe): Promise<Finding> {
  const { origin } = probe
  const advice = `Set it to the HTTPS address at which people open Muster, and deploy again.`
  return examine('OAuth client', { setting: 'PUBLIC_URL', advice }, async () => {
    const isSecure = origin.startsWith('https:')
    if (!isSecure && !isLoopback(origin)) throw new Error('Nobody can sign in at a plain HTTP address')
    const response = await probe.fetch(OAUTH_METADATA_PATH, { redirect: 'manual' })
    const type = response.headers.get('content-type') ?? 'nothing'
    if (response.status !== 200 || !type.startsWith('application/json')) {
      return broken(`${OAUTH_METADATA_PATH} answered ${response.status} with ${type}, and a PDS needs 200 with JSON`, {
        advice: 'Let anyone fetch it, with no redirect, sign-in or challenge.',
      })
    }
    const metadata = objectOf(await response.json())
    const redirects = arrayOf(metadata.redirect_uris).map(String)
    const callback = origin.replace('http://localhost', 'http://127.0.0.1') + OAUTH_CALLBACK_PATH
    if (!redirects.includes(callback)) {
      throw new Error(`Sign-in returns to ${redirects.join(', ') || 'no address'}, and not to ${callback}`)
    }
    if (isSecure && metadata.client_id !== origin + OAUTH_METADATA_PATH) {
      throw new Error(`The client ID is ${String(metadata.client_id)}, which is not the address of its metadata`)
    }
    return ok(`Sign-in returns to ${callback}`)
  })
}

export const checkIssuer = (probe: Probe) =>
  examine(
    'Issuer',
    { setting: 'ISSUER_KEY', advice: 'Set it with `npx wrangler secret put`, or delete it.' },
    async () => {
      const did = textOf(objectOf((await probe.json(ISSUER_PATH)).issuer).did)
      if (!did) throw new Error(`${ISSUER_PATH} gave no issuer`)
      if (did === ownDid(probe.origin)) return ok(`It signs as ${did}`)
      return broken(`It signs as ${did}, whose key is not published at this address`, { setting: 'PUBLIC_URL' })
    },
  )

export const checkPush = (probe: Probe) =>
  examine('Notifications', { setting: 'NOTIFIER', ...REDEPLOY }, async () => {
    if (!textOf((await probe.json(PUSH_KEY_PATH)).key)) throw new Error(`${PUSH_KEY_PATH} gave no key`)
    return ok('The notifier has its key')
  })

/** What suits the sandbox and not a server that strangers can reach. */
export function checkSandboxSettings({ origin }: Pick<Probe, 'origin'>, config: NetworkConfig): Finding[] {
  const leftovers = [
    [config.allowHttp, 'ALLOW_PRIVATE_NETWORK, ALLOWED_ORIGINS', 'The Worker may fetch plain HTTP addresses'],
    [config.suggestedAccounts.length > 0, 'SUGGESTED_ACCOUNTS', 'The sign-in page gives out passwords'],
    [config.mailboxUrl !== undefined, 'MAILBOX_URL', 'The app links to a sandbox’s mailbox'],
  ] as const
  return leftovers
    .filter(([isSet]) => isSet && !isLoopback(origin))
    .map(([, setting, message]) => ({
      check: 'Settings',
      ...warning(message, { setting, advice: 'Leave it at its default.' }),
    }))
}
