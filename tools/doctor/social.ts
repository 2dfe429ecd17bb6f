// Checks of the services for joining, for Bluesky's part of the network, and for moderation.
import type { NetworkConfig } from '../../src/atproto/api/network-config.ts'
import { searchAccounts } from '../../src/atproto/identity/account-search.ts'
import { fetchDidDocument, serviceIn } from '../../src/atproto/identity/identity.ts'
import { queryLabels } from '../../src/atproto/social/labeler.ts'
import { labelKeyOf } from '../../src/domain/moderation/labels.ts'
import { arrayOf } from '../../src/lib/json.ts'
import { examine, type Finding, ok, warning } from './finding.ts'
import { namingRefusals, type Probe } from './probe.ts'

function checkEntrance(probe: Probe, check: string, setting: 'SIGN_UP_URL' | 'BLUESKY_URL', url: string) {
  const remedy = { setting, advice: 'Name a PDS or an entryway, or leave it empty.' }
  return examine(check, remedy, async () => {
    const metadata = await probe.json(
      new URL('/.well-known/oauth-authorization-server', url).href,
      {},
      probe.fetchAsPage,
    )
    if (!metadata.authorization_endpoint) throw new Error(`${url} is not an OAuth server`)
    return setting === 'SIGN_UP_URL' && !arrayOf(metadata.prompt_values_supported).includes('create')
      ? warning(`${url} does not say that it supports prompt=create`, remedy)
      : ok(`${url} signs people in`)
  })
}

const checkAppView = (probe: Probe, check: string, setting: string, origin: string) =>
  examine(check, { setting, advice: 'Name a Bluesky AppView that needs no sign-in, or leave it empty.' }, async () => {
    await searchAccounts({ origin, fetch: namingRefusals(probe.fetchAsPage) }, 'a', 1)
    return ok(`${origin} answers`)
  })

const checkModerators = (probe: Probe, config: NetworkConfig, setting: 'LABELERS' | 'REPORT_SERVICE', did: string) =>
  examine(
    setting === 'LABELERS' ? 'Labeler' : 'Reports',
    { setting, advice: 'Name a labeler by its DID.' },
    async () => {
      const directory = { ...config, fetch: namingRefusals(probe.fetch) }
      const document = await fetchDidDocument(directory, did)
      const origin = serviceIn(directory, document, '#atproto_labeler')
      if (!origin) throw new Error(`${did} names no labeler service`)
      if (setting === 'LABELERS') {
        if (!labelKeyOf(document)) throw new Error(`${did} names no key for labels`)
        await queryLabels({ origin, fetch: directory.fetch }, did, [did], () => true)
      }
      return ok(`${did} is served at ${origin}`)
    },
  )

/** Those that are set. */
export function checkSocialServices(probe: Probe, config: NetworkConfig): Promise<Finding>[] {
  const { signUpUrl, blueskyUrl, accountSearchUrl, appViewUrl, labelers = [], reportService } = config
  return [
    signUpUrl && checkEntrance(probe, 'Sign-up', 'SIGN_UP_URL', signUpUrl),
    blueskyUrl && checkEntrance(probe, 'Bluesky sign-in', 'BLUESKY_URL', blueskyUrl),
    accountSearchUrl && checkAppView(probe, 'Account search', 'ACCOUNT_SEARCH_URL', accountSearchUrl),
    appViewUrl && checkAppView(probe, 'AppView', 'APP_VIEW_URL', appViewUrl),
    ...labelers.map((did) => checkModerators(probe, config, 'LABELERS', did)),
    reportService && checkModerators(probe, config, 'REPORT_SERVICE', reportService),
  ].filter((check) => check instanceof Promise)
}
