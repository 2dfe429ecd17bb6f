import { type IndexedEvent, getCreatorEvents } from '../../atproto/api/index-api.ts'
import { resolveHandle } from '../../atproto/identity/identity.ts'
import { getRecord } from '../../atproto/repo/repo.ts'
import { readEvent } from '../../domain/event/event.ts'
import { PROFILE, SEALED_EVENT } from '../../domain/records/nsids.ts'
import { readProfile } from '../../domain/records/profile.ts'
import { PUBLIC_EVENT_FORMS } from '../../domain/records/registry.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { logError, logged } from '../../lib/error-log.ts'
import { HOUR } from '../../lib/time/instants.ts'
import type { PersonRow } from '../../store/engine/rows.ts'
import { isLive, recordsOf } from '../../store/engine/records.ts'
import { rememberPeople } from '../../store/people/remember-people.ts'
import type { Network } from '../network.ts'
import { mirror } from './reconcile.ts'
import { ingestIndexed } from './refresh-event.ts'

const MAX_EVENT_PAGES = 5
const HANDLE_LIFETIME = HOUR

/** The DID behind a handle, remembered for use offline. Undefined if nobody has the handle. */
export async function lookUpHandle(network: Network, handle: string): Promise<string | undefined> {
  const did = await resolveHandle(network.index, handle)
  // Anyone can point a handle at an account; it counts only if the account claims it too.
  if (!did || (await network.identityOf(did)).claimedHandle !== handle) return undefined
  await rememberPeople(network.store, [{ did, handle }])
  return did
}

/** A handle that the index or a look-up has verified is good for a while, as long as the account still claims it. */
async function verifiedHandle(network: Network, did: string): Promise<Pick<PersonRow, 'handle' | 'handleCheckedAt'>> {
  const { claimedHandle } = await network.identityOf(did)
  if (!claimedHandle) return {}
  const now = network.now()
  const { handle, handleCheckedAt = now } = (await network.store.people.get(did)) ?? {}
  if (handle === claimedHandle && Math.abs(now - handleCheckedAt) < HANDLE_LIFETIME) return { handle, handleCheckedAt }
  try {
    return (await resolveHandle(network.index, claimedHandle)) === did
      ? { handle: claimedHandle, handleCheckedAt: now }
      : {}
  } catch (error) {
    logError('verify a handle', error)
    return { handle, handleCheckedAt }
  }
}

export async function refreshProfile(network: Network, did: string): Promise<void> {
  const pds = await network.pdsOf(did)
  const [{ handle, handleCheckedAt }, record] = await Promise.all([
    verifiedHandle(network, did),
    getRecord(pds, { repo: did, collection: PROFILE, rkey: 'self' }),
  ])
  await rememberPeople(network.store, [
    { ...readProfile(did, handle, record?.value), handleCheckedAt, fetchedAt: network.now() },
  ])
}

/** True if the index accounts for every listed event of theirs that the device has. */
async function refreshFromIndex(network: Network, did: string): Promise<boolean> {
  const views: IndexedEvent[] = []
  let cursor: string | undefined
  for (let pages = 0; pages < MAX_EVENT_PAGES; pages++) {
    const page = await getCreatorEvents(network.index, did, cursor)
    views.push(...page.events)
    cursor = page.cursor
    if (!cursor) break
  }
  await ingestIndexed(network, views)
  const indexed = new Set(views.map(({ uri }) => canonicalEventUri(uri)))
  const rows = await recordsOf(network.store, did, PUBLIC_EVENT_FORMS)
  return (
    !!cursor || rows.every((row) => !isLive(row) || indexed.has(row.eventUri ?? '') || !readEvent(row.value)?.listed)
  )
}

/** The index knows nothing of these. Only a follower or a holder of one of their keys could open any. */
async function refreshSealedEvents(network: Network, did: string): Promise<void> {
  const { store } = network
  const graph = await store.graphs.get((await store.setting('account')) ?? '')
  if (!graph?.follows.includes(did) && !(await store.sealKeys.where({ host: did }).count())) return
  await mirror(network, did, [SEALED_EVENT])
  await (await import('../sealed/follower-keys.ts')).fetchFollowerKeys(network, did)
}

/** Brings someone's events up to date, from their PDS if the index is down or disagrees with the device. */
export async function refreshHostedEvents(network: Network, did: string, { unlistedToo = false } = {}): Promise<void> {
  const [indexed] = await Promise.all([
    refreshFromIndex(network, did).catch(logged('ask the index for a host’s events')),
    refreshSealedEvents(network, did).catch(logged('fetch a host’s sealed events')),
  ])
  if (!indexed || unlistedToo) await mirror(network, did, PUBLIC_EVENT_FORMS)
}

/** Talks are often unlisted, to keep them out of Discover, and then only their host's PDS can name them. */
export const refreshTalks = (network: Network, host: string): Promise<void> =>
  refreshHostedEvents(network, host, { unlistedToo: true })
