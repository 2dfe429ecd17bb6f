import { UnknownIdentityError } from '../../atproto/identity/identity.ts'
import { getLatestRev, getRecord, isRepoGone, listRecords } from '../../atproto/repo/repo.ts'
import type { RepoTree } from '../../atproto/repo/tree.ts'
import type { Service } from '../../atproto/xrpc.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { logError } from '../../lib/error-log.ts'
import type { Store } from '../../store/engine/database.ts'
import { disownAhead } from '../../store/engine/ingest.ts'
import { applyListing, isHeld, type Listing } from '../../store/engine/listing.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import { recordsOf } from '../../store/engine/records.ts'
import { openSealed } from '../../store/sealed/open-sealed.ts'
import type { Network } from '../network.ts'

const listAll = async (pds: Service, did: string, collections: readonly string[]) =>
  (await Promise.all(collections.map((collection) => listRecords(pds, did, collection)))).flat()

/** A repository's revision, which no row on the device may outrank. */
async function askRevision(store: Store, pds: Service, did: string, collections: readonly string[]): Promise<string> {
  const held = await recordsOf(store, did, collections)
  const rev = await getLatestRev(pds, did)
  await disownAhead(store, held, rev)
  return rev
}

/** Makes the device's copy of some of anyone's collections equal to their PDS. */
export async function mirror(network: Network, did: string, collections: readonly string[]): Promise<void> {
  const pds = await network.pdsOf(did)
  const rev = await askRevision(network.store, pds, did, collections)
  const records = await listAll(pds, did, collections)
  await applyListing(network.store, { did, collections, rev, records }, network.now())
}

/** How one record stands on its PDS now. */
export async function fetchRecord(pds: Service, uri: string): Promise<RecordUpdate> {
  const address = addressOf(uri)
  const rev = await getLatestRev(pds, address.repo)
  return { uri, rev, record: await getRecord(pds, address) }
}

/** The same for anyone's record. It will prevail over a revision on the device that their PDS never made. */
export async function lookUpRecord(network: Network, uri: string): Promise<RecordUpdate> {
  const held = await network.store.records.where({ uri }).toArray()
  try {
    const update = await fetchRecord(await network.pdsOf(addressOf(uri).repo), uri)
    await disownAhead(network.store, held, update.rev)
    return update
  } catch (error) {
    if (!isRepoGone(error) && !(error instanceof UnknownIdentityError)) throw error
    // A closed account has no revision to give. Keeping the known one lets the record return with the account.
    return { uri, rev: held[0]?.rev ?? '' }
  }
}

/** From the changes to its tree. Only a collection with a record that did not come with them is listed. */
async function listChanges({ store }: Network, pds: Service, did: string, latestRev: string) {
  const collections = store.model.registry.inRepository
  const { readTree, NoTreeError } = await import('../../atproto/repo/tree.ts')
  const read = await readTree(pds, did, collections, latestRev, await store.trees.get(did)).catch((error: unknown) => {
    if (!(error instanceof NoTreeError)) throw error
    logError('read what has changed', error)
  })
  if (!read) return undefined
  const { tree, records, valueOf } = read
  const rows = await store.records.bulkGet(records.map(({ uri }) => uri))
  const changed = new Set(records.filter(({ cid }, i) => !isHeld(rows[i], cid, tree.rev)))
  const collectionOf = ({ uri }: { uri: string }) => addressOf(uri).collection
  const toList = new Set([...changed].filter(({ cid }) => !valueOf(cid)).map(collectionOf))
  const fromTree = records
    .filter((record) => !toList.has(collectionOf(record)))
    .map((record) => (changed.has(record) ? { ...record, value: valueOf(record.cid) } : record))
  return { tree, records: [...fromTree, ...(await listAll(pds, did, [...toList]))] }
}

/** Makes the device's copy of an account's own records equal to its PDS, deletions included. */
export async function reconcile(network: Network, did: string): Promise<void> {
  const { store } = network
  const collections = store.model.registry.inRepository
  const pds = await network.pdsOf(did)
  const latestRev = await askRevision(store, pds, did, collections)
  const apply = ({ records, tree }: Pick<Listing, 'records'> & { tree?: RepoTree }) =>
    store.write(['records', 'trees'], async () => {
      const [account, rev] = [await store.accounts.get(did), tree?.rev ?? latestRev]
      // Signed out while the records were on their way.
      if (!account) return true
      if (!(await applyListing(store, { did, collections, rev, records }, network.now()))) return false
      if (account.reconciledRev !== rev) await store.accounts.update(did, { reconciledRev: rev })
      if (tree && (await store.trees.get(did))?.rev !== rev) await store.trees.put({ ...tree, account: did })
      // An earlier try at opening them may have been cut short.
      store.afterCommit(openSealed)
      return true
    })
  const changes = await listChanges(network, pds, did, latestRev)
  if (!changes || !(await apply(changes))) await apply({ records: await listAll(pds, did, collections) })
}
