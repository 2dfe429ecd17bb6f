import { isValidTid } from '@atproto/syntax'
import type { RecordAddress } from '../../domain/records/uris.ts'
import { arrayOf, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import { fetchJson, procedure, type Service, xrpcUrl } from '../xrpc.ts'

const UPLOAD_TIMEOUT = 3 * MINUTE

/** `rev` is absent when the write changed nothing. */
export interface WriteResult {
  cid?: string
  rev?: string
}

function readResult(output: unknown): WriteResult {
  const { cid, commit } = objectOf(output)
  const { rev } = objectOf(commit)
  return { cid: textOf(cid), rev: isValidTid(rev) ? rev : undefined }
}

/** Fails with `InvalidSwap` unless the record is now at `swapRecord`; null means that it must not exist. */
export async function putRecord(pds: Service, address: RecordAddress, record: JsonObject, swapRecord: string | null) {
  return readResult(await procedure(pds, 'com.atproto.repo.putRecord', { ...address, record, swapRecord }))
}

/** Fails with `InvalidSwap` if `swapRecord` is given and the record is there in another version. */
export async function deleteRecord(pds: Service, address: RecordAddress, swapRecord?: string) {
  return readResult(await procedure(pds, 'com.atproto.repo.deleteRecord', { ...address, swapRecord }))
}

export interface Operation extends RecordAddress {
  /** Null deletes. */
  value: JsonObject | null
  exists: boolean
}

/** One commit, which fails with `InvalidSwap` unless the repository is at `swapCommit`. The CIDs are in the same order. */
export async function applyWrites(pds: Service, repo: string, operations: Operation[], swapCommit: string) {
  const writes = operations.map(({ collection, rkey, value, exists }) => ({
    $type: `com.atproto.repo.applyWrites#${value ? (exists ? 'update' : 'create') : 'delete'}`,
    collection,
    rkey,
    value: value ?? undefined,
  }))
  const output = await procedure(pds, 'com.atproto.repo.applyWrites', { repo, writes, swapCommit })
  return {
    rev: readResult(output).rev,
    cids: arrayOf(objectOf(output).results).map((result) => readResult(result).cid),
  }
}

/** Gives the type under which the PDS stored the bytes, which it may have guessed from them. */
export async function uploadBlob(pds: Service, bytes: ArrayBuffer, mimeType: string): Promise<string | undefined> {
  const upload = { method: 'POST', headers: { 'content-type': mimeType }, body: bytes }
  const output = await fetchJson(pds.fetch, xrpcUrl(pds.origin, 'com.atproto.repo.uploadBlob'), upload, UPLOAD_TIMEOUT)
  return textOf(objectOf(objectOf(output).blob).mimeType)
}
