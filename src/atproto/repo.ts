import { isValidTid } from '@atproto/syntax'
import { isObject, type JsonObject, objectOf, objectsOf, textOf } from '../core/json.ts'
import { parseRecordUri, type RecordAddress, recordUri } from '../core/records/uris.ts'
import { hasCode, query, type Service } from './xrpc.ts'

export interface RepoRecord {
  uri: string
  cid: string
  value: JsonObject
}

/** The PDS says that the account is deleted, deactivated or taken down. */
export const isRepoGone = (error: unknown): boolean =>
  hasCode(error, 'RepoNotFound', 'RepoDeactivated', 'RepoTakendown', 'RepoSuspended')

/**
 * The repository's current revision. Reads carry none, so ask for this first: what is read next is at least this new.
 */
export const getLatestRev = async (pds: Service, did: string): Promise<string> => (await getLatestCommit(pds, did)).rev

export async function getLatestCommit(pds: Service, did: string): Promise<{ rev: string; cid: string }> {
  const { rev, cid } = objectOf(await query(pds, 'com.atproto.sync.getLatestCommit', { did }))
  if (!isValidTid(rev)) throw new TypeError(`The PDS of ${did} gave no revision`)
  return { rev, cid: textOf(cid) ?? '' }
}

/** Undefined if there is no such record. */
export async function getRecord(pds: Service, address: RecordAddress): Promise<RepoRecord | undefined> {
  const uri = recordUri(address)
  try {
    const { cid, value } = objectOf(await query(pds, 'com.atproto.repo.getRecord', { ...address }))
    if (typeof cid !== 'string' || !isObject(value)) throw new TypeError(`The PDS gave no record for ${uri}`)
    return { uri, cid, value }
  } catch (error) {
    if (hasCode(error, 'RecordNotFound')) return undefined
    throw error
  }
}

/** One page of a collection. Records that claim to be from elsewhere are dropped. */
export async function listRecordsPage(
  pds: Service,
  did: string,
  collection: string,
  cursor?: string,
): Promise<{ records: RepoRecord[]; cursor?: string }> {
  const page = objectOf(await query(pds, 'com.atproto.repo.listRecords', { repo: did, collection, limit: 100, cursor }))
  // An empty listing means "all deleted" to callers, so a malformed one must not pass for it.
  if (!Array.isArray(page.records)) throw new TypeError(`The PDS of ${did} gave no list of records`)
  const records = objectsOf(page.records).flatMap(({ uri, cid, value }) => {
    const address = parseRecordUri(uri)
    const belongs = address?.repo === did && address.collection === collection
    return belongs && typeof cid === 'string' && isObject(value) ? [{ uri: recordUri(address), cid, value }] : []
  })
  const next = textOf(page.cursor)
  return { records, cursor: page.records.length && next !== cursor ? next : undefined }
}

const MAX_PAGES = 500

/** A whole collection. */
export async function listRecords(pds: Service, did: string, collection: string): Promise<RepoRecord[]> {
  const records: RepoRecord[] = []
  let cursor: string | undefined
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const page = await listRecordsPage(pds, did, collection, cursor)
    records.push(...page.records)
    cursor = page.cursor
    if (!cursor) return records
  }
  throw new RangeError(`${collection} of ${did} runs past ${MAX_PAGES} pages`)
}
