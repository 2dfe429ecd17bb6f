import { isValidTid } from '@atproto/syntax'
import { parseRecordUri, type RecordAddress, recordUri } from '../../domain/records/uris.ts'
import { arrayOf, isObject, type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import { withTimeLimit } from '../../lib/time/time-limit.ts'
import { hasCode, query, type Service, XrpcError, xrpcUrl } from '../xrpc.ts'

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

async function* pagesOf(pds: Service, did: string, collection: string, maxPages: number) {
  let cursor: string | undefined
  for (let pages = 0; pages < maxPages; pages++) {
    const page = await listRecordsPage(pds, did, collection, cursor)
    yield page.records
    cursor = page.cursor
    if (!cursor) return
  }
  throw new RangeError(`${collection} of ${did} runs past ${maxPages} pages`)
}

/** A whole collection. */
export async function listRecords(pds: Service, did: string, collection: string): Promise<RepoRecord[]> {
  const records: RepoRecord[] = []
  for await (const page of pagesOf(pds, did, collection, MAX_PAGES)) records.push(...page)
  return records
}

/** The follow or block of `subject`, if there is one. Throws rather than say no without having seen them all. */
export async function findRecordAbout(
  pds: Service,
  did: string,
  collection: string,
  subject: string,
  maxPages = MAX_PAGES,
) {
  for await (const records of pagesOf(pds, did, collection, maxPages)) {
    const found = records.find(({ value }) => value.subject === subject)
    if (found) return found
  }
  return undefined
}

const MAX_BLOB_BYTES = 8 * 2 ** 20

/** Undefined if there is no such blob, or it is too large to be a picture. */
export function getBlob(pds: Service, did: string, cid: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const url = xrpcUrl(pds.origin, 'com.atproto.sync.getBlob', { did, cid })
  return withTimeLimit(MINUTE, async (signal) => readBlob(await pds.fetch(url, { signal })))
}

async function readBlob(response: Response): Promise<Uint8Array<ArrayBuffer> | undefined> {
  if (response.status === 400 || response.status === 404) return undefined
  if (!response.ok || !response.body) throw new XrpcError(response.status)
  const reader: ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>> = response.body.getReader()
  const chunks: Uint8Array<ArrayBuffer>[] = []
  for (let size = 0; size <= MAX_BLOB_BYTES; ) {
    const { done, value } = await reader.read()
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer())
    chunks.push(value)
    size += value.length
  }
  await reader.cancel()
  return undefined
}

/** The collections in which a repository has records. Undefined if its PDS does not say. */
export async function listCollections(pds: Service, did: string): Promise<unknown[] | undefined> {
  const { collections } = objectOf(await query(pds, 'com.atproto.repo.describeRepo', { repo: did }))
  return Array.isArray(collections) ? arrayOf(collections) : undefined
}
