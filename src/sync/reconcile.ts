import { getLatestRev, getRecord, listRecords } from '../atproto/repo.ts'
import type { Service } from '../atproto/xrpc.ts'
import { CALENDAR_COLLECTIONS } from '../core/records/collections.ts'
import { addressOf } from '../core/records/uris.ts'
import { applyListing, type Listing, type Sighting } from '../store/confirmed.ts'
import type { Network } from './network.ts'

export async function fetchListing(
  pds: Service,
  did: string,
  collections: readonly string[],
  rev: string,
): Promise<Listing> {
  const lists = await Promise.all(collections.map((collection) => listRecords(pds, did, collection)))
  return { did, collections, rev, records: lists.flat() }
}

/** How one record stands on its PDS now. */
export async function fetchSighting(pds: Service, uri: string): Promise<Sighting> {
  const address = addressOf(uri)
  const rev = await getLatestRev(pds, address.repo)
  return { uri, rev, record: await getRecord(pds, address) }
}

/** Makes the device's copy of an account's own records equal to its PDS, deletions included. */
export async function reconcile(network: Network, did: string, collections: readonly string[] = CALENDAR_COLLECTIONS) {
  const { store } = network
  const pds = await network.pdsOf(did)
  const rev = await getLatestRev(pds, did)
  if ((await store.accounts.get(did))?.reconciledRev === rev) return
  const listing = await fetchListing(pds, did, collections, rev)
  await store.write(async () => {
    // Signed out while the lists were on their way.
    if (!(await store.accounts.get(did))) return
    await applyListing(store, listing, network.now())
    if (collections === CALENDAR_COLLECTIONS) await store.accounts.update(did, { reconciledRev: rev })
  })
}
