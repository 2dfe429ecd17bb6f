import { writtenAt } from '../../src/domain/note/note.ts'
import { isRsvpCollection } from '../../src/domain/records/nsids.ts'
import { registry } from '../../src/domain/records/registry.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { isDeeperThan, type JsonObject } from '../../src/lib/json.ts'
import type { RecordRow } from '../catalog/records.ts'

// A page of 100 records must fit in a Worker's memory, and every one must survive JSON.stringify.
const MAX_RECORD_LENGTH = 100_000
const MAX_DEPTH = 32
const MAX_CID_LENGTH = 128

/** The record as JSON, unless it is too long or too deeply nested to keep. */
export function boundedJson(value: unknown, maxLength: number): string | undefined {
  const json = isDeeperThan(MAX_DEPTH, value) ? undefined : JSON.stringify(value)
  return json !== undefined && json.length <= maxLength ? json : undefined
}

export const MIRRORED_COLLECTIONS = registry.indexed

/** The row for a version of a mirrored record. One that cannot be used still replaces the version before it. */
export function admit(uri: string, rev: string, record?: { cid: string; value: JsonObject }): RecordRow {
  const { repo: did, collection } = addressOf(uri)
  const version = { uri, did, rev, isRsvp: isRsvpCollection(collection), cid: record?.cid.slice(0, MAX_CID_LENGTH) }
  const { storage, index, subject, recipient } = registry.of(uri) ?? {}
  if (!record) return version
  const filedUnder = index?.filedUnder?.(record.value)
  // Of an encrypted record the index keeps only that it is there, and its tag.
  if (storage === 'encrypted') return { ...version, filedUnder }
  const value = boundedJson(record.value, index?.maxLength ?? MAX_RECORD_LENGTH)
  const problem = value ? index?.problem?.(uri, record.value) : 'tooLarge'
  if (problem) return { ...version, problem }
  if (index?.filedUnder) return { ...version, value, filedUnder, arrivedAt: writtenAt({ rev, value: record.value }) }
  const about = subject?.(uri, record.value)
  return {
    ...version,
    value,
    ...(recipient ? { recipient: recipient(record.value), proofOf: about } : { subject: about }),
  }
}
