import { getLatestRev, getRecord, listRecords } from '../atproto/repo.ts'
import type { Service } from '../atproto/xrpc.ts'
import { addressOf } from '../core/records/uris.ts'
import {
  KEPT_COLLECTIONS,
  applyListing,
  disownAhead,
  type Listing,
  recordsOf,
  type Sighting,
} from '../store/confirmed.ts'
import type { Store } from '../store/database.ts'
import { openSealed } from '../store/sealed/open-sealed.ts'
import type { Network } from './network.ts'

async function fetchListing(pds: Service, did: string, collections: readonly string[], rev: string): Promise<Listing> {
  const lists = await Promise.all(collections.map((collection) => listRecords(pds, did, collection)))
  return { did, collections, rev, records: lists.flat() }
}

/** A repository's revision, which no row on the device may outrank, and the rows as they were before asking. */
async function askRevision(store: Store, pds: Service, did: string, collections: readonly string[]) {
  const held = await recordsOf(store, did, collections)
  const rev = await getLatestRev(pds, did)
  await disownAhead(store, held, rev)
  return { held, rev }
}

/** Makes the device's copy of some of anyone's collections equal to their PDS. */
export async function mirror(network: Network, did: string, collections: readonly string[]): Promise<void> {
  const pds = await network.pdsOf(did)
  const { rev } = await askRevision(network.store, pds, did, collections)
  await applyListing(network.store, await fetchListing(pds, did, collections, rev), network.now())
  await openSealed(network.store)
}

/** How one record stands on its PDS now. */
export async function fetchSighting(pds: Service, uri: string): Promise<Sighting> {
  const address = addressOf(uri)
  const rev = await getLatestRev(pds, address.repo)
  return { uri, rev, record: await getRecord(pds, address) }
}

/** The same, and it will prevail over a revision on the device that the PDS never made. */
export async function fetchOverruling(store: Store, pds: Service, uri: string): Promise<Sighting> {
  const held = await store.records.where({ uri }).toArray()
  const sighting = await fetchSighting(pds, uri)
  await disownAhead(store, held, sighting.rev)
  return sighting
}

/** Makes the device's copy of an account's own records equal to its PDS, deletions included. */
export async function reconcile(network: Network, did: string, collections: readonly string[] = KEPT_COLLECTIONS) {
  const { store } = network
  const pds = await network.pdsOf(did)
  const { held, rev } = await askRevision(store, pds, did, collections)
  // A listing leaves every live row at its own revision, so any other is on the stream's word alone.
  const asListed = held.every((row) => (row.deleted ? row.rev && row.rev <= rev : row.rev === rev))
  if (asListed && (await store.accounts.get(did))?.reconciledRev === rev) return openSealed(store)
  const listing = await fetchListing(pds, did, collections, rev)
  await store.write(async () => {
    // Signed out while the lists were on their way.
    if (!(await store.accounts.get(did))) return
    await applyListing(store, listing, network.now())
    if (collections === KEPT_COLLECTIONS) await store.accounts.update(did, { reconciledRev: rev })
  })
  await openSealed(store)
}
