import { UnknownIdentityError } from '../../atproto/identity/identity.ts'
import { getLatestRev, getRecord, isRepoGone, listRecords } from '../../atproto/repo/repo.ts'
import type { RepoTree } from '../../atproto/repo/tree.ts'
import type { Service } from '../../atproto/xrpc.ts'
import { RSVP } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { chunksOf } from '../../lib/chunks.ts'
import { logError } from '../../lib/error-log.ts'
import type { Store } from '../../store/engine/database.ts'
import { disownAhead, ingest } from '../../store/engine/ingest.ts'
import { applyListing, isHeld, type Listing, rowsUnder } from '../../store/engine/listing.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import { unreconciledAs, unreconciledOf } from '../../store/engine/unreconciled.ts'
import { openSealed } from '../../store/sealed/open-sealed.ts'
import type { Network } from '../network.ts'

const ANSWERS_AT_ONCE = 12

const listAll = async (pds: Service, did: string, collections: readonly string[]) =>
  (await Promise.all(collections.map((collection) => listRecords(pds, did, collection)))).flat()

/** A repository's revision, which no row on the device may outrank. */
async function askRevision(store: Store, pds: Service, scope: Omit<Listing, 'rev' | 'records'>): Promise<string> {
  const held = await rowsUnder(store, scope)
  const rev = await getLatestRev(pds, scope.did)
  await disownAhead(store, held, rev)
  return rev
}

/** Makes the device's copy of some of anyone's collections equal to their PDS. */
export async function mirror(network: Network, did: string, collections: readonly string[]): Promise<void> {
  const pds = await network.pdsOf(did)
  const rev = await askRevision(network.store, pds, { did, collections })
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

export const refreshRecord = async (network: Network, uri: string): Promise<void> =>
  ingest(network.store, [await lookUpRecord(network, uri)], 'pds', network.now())

type Addressed = Listing['records']

/** The addresses at which two lists of records differ. */
function differences(a: Addressed, b: Addressed): string[] {
  const lacking = (these: Addressed, those: Addressed) => {
    const cids = new Map(those.map(({ uri, cid }) => [uri, cid]))
    return these.flatMap(({ uri, cid }) => (cids.get(uri) === cid ? [] : uri))
  }
  return [...lacking(a, b), ...lacking(b, a)]
}

interface Changes {
  records: Addressed
  tree?: RepoTree
  /** Where the records differ from those at an earlier revision. */
  since?: { rev: string; uris: string[] }
  /** Where a collection had already moved on from the tree when it was listed. */
  later?: string[]
}

/** From the changes to its tree. Only a collection with a record that did not come with them is listed. */
async function listChanges({ store }: Network, pds: Service, did: string, latestRev: string) {
  const collections = store.model.registry.inRepository
  const { readTree, NoTreeError } = await import('../../atproto/repo/tree.ts')
  const [known, account] = await Promise.all([store.trees.get(did), store.accounts.get(did)])
  const read = await readTree(pds, did, collections, latestRev, known).catch((error: unknown) => {
    if (!(error instanceof NoTreeError)) throw error
    logError('read what has changed', error)
  })
  if (!read) return undefined
  const { tree, records, valueOf } = read
  const unreconciled = known && known.rev === account?.reconciledRev && unreconciledOf(store, account)
  const before = unreconciled && (await readTree(pds, did, collections, known.rev, known))
  const moved = before ? differences(before.records, records) : []
  const suspects = unreconciled && new Set([...moved, ...unreconciled])

  const toCheck = suspects ? records.filter(({ uri }) => suspects.has(uri)) : records
  const rows = await store.records.bulkGet(toCheck.map(({ uri }) => uri))
  const changed = new Set(toCheck.filter(({ cid }, i) => !isHeld(rows[i], cid, tree.rev)))
  const collectionOf = ({ uri }: { uri: string }) => addressOf(uri).collection
  const toList = new Set([...changed].filter(({ cid }) => !valueOf(cid)).map(collectionOf))
  const fromTree = records
    .filter((record) => !toList.size || !toList.has(collectionOf(record)))
    .map((record) => (changed.has(record) ? { ...record, value: valueOf(record.cid) } : record))
  const listed = [...fromTree, ...(await listAll(pds, did, [...toList]))]
  const later = toList.size ? differences(records, listed) : []
  const since = before ? { rev: before.tree.rev, uris: [...moved, ...later] } : undefined
  return { tree, records: listed, since, later } satisfies Changes
}

/** A tap waits for the transaction that is under way, so a long history of answers is stored a part at a time. */
async function storeHistory({ store, now }: Network, did: string, rev: string, records: Listing['records']) {
  const answers = records.flatMap(({ uri, cid, value }) =>
    value && addressOf(uri).collection === RSVP ? { uri, rev, record: { cid, value } } : [],
  )
  // The last part goes with the rest of the repository.
  for (const part of chunksOf(answers, () => 1, ANSWERS_AT_ONCE).slice(0, -1))
    await store.write(['records'], async () => (await store.accounts.get(did)) && ingest(store, part, 'pds', now()))
}

/** False, with nothing stored, if a record's value is needed after all. */
function applyChanges(
  { store, now }: Network,
  did: string,
  rev: string,
  { records, tree, since, later = [] }: Changes,
) {
  return store.write(['records', 'trees'], async () => {
    const account = await store.accounts.get(did)
    // Signed out while the records were on their way.
    if (!account) return true
    const unreconciled = since && since.rev === account.reconciledRev && unreconciledOf(store, account)
    const only = unreconciled ? new Set([...since.uris, ...unreconciled]) : undefined
    const listing = { did, collections: store.model.registry.inRepository, rev, records, only }
    if (!(await applyListing(store, listing, now()))) return false
    const ahead = (await rowsUnder(store, listing)).flatMap((row) => (row.rev > rev ? row.uri : []))
    await store.accounts.update(did, { reconciledRev: rev, unreconciled: unreconciledAs(store, [...ahead, ...later]) })
    if (tree && tree.rev !== since?.rev) await store.trees.put({ ...tree, account: did })
    // An earlier try at opening them may have been cut short.
    store.afterCommit(openSealed)
    return true
  })
}

/** Makes the device's copy of an account's own records equal to its PDS, deletions included. */
export async function reconcile(network: Network, did: string): Promise<void> {
  const { store } = network
  const collections = store.model.registry.inRepository
  const pds = await network.pdsOf(did)
  const account = await store.accounts.get(did)
  const unreconciled = unreconciledOf(store, account)
  const latestRev = await askRevision(store, pds, { did, collections, only: unreconciled && new Set(unreconciled) })
  if (unreconciled && latestRev < (account?.reconciledRev ?? '')) {
    // The repository has gone back, as after a restore, so any row may be ahead of it.
    await store.write(['accounts'], () => store.accounts.update(did, { unreconciled: undefined }))
    return reconcile(network, did)
  }
  if (unreconciled?.length === 0 && latestRev === account?.reconciledRev) return openSealed(store)

  const changes = await listChanges(network, pds, did, latestRev)
  if (changes && !account?.reconciledRev) await storeHistory(network, did, changes.tree.rev, changes.records)
  if (changes && (await applyChanges(network, did, changes.tree.rev, changes))) return
  await applyChanges(network, did, latestRev, { records: await listAll(pds, did, collections) })
}
