// Follows a few real accounts from the relay, through the directory, to their handles and PDSs.
import type { NetworkConfig } from '../../src/atproto/api/network-config.ts'
import { type Identity, resolveDid, UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { listReposByCollection } from '../../src/atproto/repo/relay.ts'
import { hasCode, XrpcError, xrpcUrl } from '../../src/atproto/xrpc.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { eventUriOf } from '../../src/domain/records/uris.ts'
import { objectOf, objectsOf, textOf } from '../../src/lib/json.ts'
import { examine, type Finding, messageOf, off, ok, type Verdict, warning } from './finding.ts'
import { bodyOf, namingRefusals, type Probe } from './probe.ts'

/** Any one account may be deleted, or have a dead PDS or a lapsed handle. */
const SAMPLES = 5
const UNREGISTERED = `did:plc:${'a'.repeat(24)}`

const UNTRIED = off('Not checked, for want of an account to try')

/** The first sample's verdict that does not throw. If all do, the first error. */
async function withAny<T>(samples: T[], attempt: (sample: T) => Promise<Verdict>): Promise<Verdict> {
  const errors: unknown[] = []
  for (const sample of samples) {
    try {
      return await attempt(sample)
    } catch (error) {
      errors.push(error)
    }
  }
  if (errors.length) throw new Error(`${messageOf(errors[0])} (${errors.length} tried)`)
  return UNTRIED
}

async function checkRelay(probe: Probe, relayUrl: string | undefined) {
  let dids: string[] = []
  const remedy = { setting: 'RELAY_URL', advice: 'Name a relay that serves com.atproto.sync.listReposByCollection.' }
  const finding = await examine('Relay', remedy, async () => {
    if (!relayUrl) return off('Only accounts seen on the stream are indexed', 'RELAY_URL')
    ;({ dids } = await listReposByCollection({ origin: relayUrl, fetch: namingRefusals(probe.fetch) }, EVENT))
    return dids.length
      ? ok(`${relayUrl} lists accounts with events`)
      : warning(`${relayUrl} lists no account with events`, remedy)
  })
  return { finding, dids }
}

/** The index's hosts come first, being the likelier to be active. A fault of the index is another check's to report. */
async function sampleAccounts(probe: Probe, listed: string[]): Promise<string[]> {
  const { events } = await probe.fetch(xrpcUrl('', calendar.listEvents.main.nsid)).then(bodyOf, () => objectOf({}))
  const hosts = objectsOf(events).flatMap(({ creator }) => textOf(objectOf(creator).did) ?? [])
  return [...new Set([...hosts, ...listed])].filter((did) => did.startsWith('did:plc:')).slice(0, SAMPLES)
}

async function checkDirectory(probe: Probe, { plcUrl, allowHttp }: NetworkConfig, dids: string[]) {
  const identities: Identity[] = []
  const remedy = {
    setting: 'PLC_URL',
    advice: 'Name the PLC directory of the network that the relay and Jetstream carry.',
  }
  const finding = await examine('PLC directory', remedy, async () => {
    const directory = { plcUrl, allowHttp, fetch: namingRefusals(probe.fetchAsPage) }
    const outcomes = await Promise.allSettled(
      (dids.length ? dids : [UNREGISTERED]).map((did) => resolveDid(directory, did)),
    )
    identities.push(...outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : [])))
    if (identities.length) return ok(`${plcUrl} resolves accounts`)
    const errors = outcomes.flatMap((outcome): unknown => (outcome.status === 'rejected' ? outcome.reason : []))
    const failure = errors.find((error) => !(error instanceof UnknownIdentityError))
    if (failure) throw new Error(messageOf(failure))
    if (dids.length) throw new Error(`${plcUrl} resolves none of ${dids.length} accounts: ${messageOf(errors[0])}`)
    return warning(`${plcUrl} answers, but there is no account to try it with`)
  })
  return { finding, identities }
}

/** Through the Worker, as the sign-in page does it. */
function checkHandles(probe: Probe, identities: Identity[]): Promise<Finding> {
  const remedy = {
    setting: 'HANDLE_RESOLVER_URL, DNS_URL',
    advice: 'Name a service with resolveHandle, or leave that empty and name DNS over HTTPS in its JSON form.',
  }
  const named = identities.filter(({ claimedHandle }) => claimedHandle)
  return examine('Handles', remedy, () =>
    withAny(named, async ({ did, claimedHandle: handle }) => {
      const resolved = await probe.json(xrpcUrl('', 'com.atproto.identity.resolveHandle', { handle }))
      if (resolved.did !== did) throw new Error(`${handle} resolves to another account`)
      return ok(`The Worker resolves ${handle}`)
    }),
  )
}

/** The Worker's way to the directory and a PDS is not this machine's. A record that does not exist leaves no trace. */
function checkReading(probe: Probe, identities: Identity[]): Promise<Finding> {
  const remedy = {
    setting: 'PLC_URL, ALLOWED_ORIGINS',
    advice:
      'The Worker must reach the directory and the PDS. It refuses a private or HTTP origin unless that is allowed.',
  }
  return examine('Reading accounts', remedy, () =>
    withAny(identities, async ({ did, pds }) => {
      const body = JSON.stringify({ uri: eventUriOf(did, 'muster-doctor') })
      const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body }
      try {
        await probe.json(xrpcUrl('', calendar.notifyOfUpdate.main.nsid), init)
      } catch (error) {
        const isBusy =
          hasCode(error, 'DailyLimitReached', 'Unavailable') || (error instanceof XrpcError && error.status === 429)
        if (isBusy) return off('Not checked, as the index is taking no updates')
        throw error
      }
      return ok(`The Worker reads from ${pds}`)
    }),
  )
}

/** Without `relay`, the Worker could not say which it has. */
export async function checkAccounts(probe: Probe, config: NetworkConfig, relay?: { url?: string }): Promise<Finding[]> {
  const listing = relay && (await checkRelay(probe, relay.url))
  const { finding, identities } = await checkDirectory(probe, config, await sampleAccounts(probe, listing?.dids ?? []))
  return [
    listing?.finding ?? { check: 'Relay', ...off('Not checked, as the index does not answer') },
    finding,
    ...(await Promise.all([checkHandles(probe, identities), checkReading(probe, identities)])),
  ]
}
