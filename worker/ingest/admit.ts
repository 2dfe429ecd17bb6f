import { isValidDid } from '@atproto/syntax'
import { PROOF } from '../../src/core/attest/collections.ts'
import { MAX_OFFER_LENGTH, summariseProof } from '../../src/core/attest/offers.ts'
import type { JsonObject } from '../../src/core/json.ts'
import { isEventCollection, isRsvpCollection, isSealedCollection } from '../../src/core/records/collections.ts'
import { readEvent } from '../../src/core/records/event.ts'
import { readRsvp } from '../../src/core/records/rsvp.ts'
import { addressOf, canonicalEventUri } from '../../src/core/records/uris.ts'
import type { RecordRow } from '../catalog/records.ts'

// A page of 100 records must fit in a Worker's memory, and every one must survive JSON.stringify.
const MAX_RECORD_LENGTH = 100_000
const MAX_PROOF_LENGTH = 2 * MAX_OFFER_LENGTH
const MAX_DEPTH = 32
const MAX_CID_LENGTH = 128

type SkipReason = 'tooLarge' | 'noName' | 'notAnAnswer' | 'notAnOffer'

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner))
}

/** The record as JSON, unless it is too long or too deeply nested to keep. */
export function boundedJson(value: unknown, maxLength: number): string | undefined {
  const json = isDeeperThan(MAX_DEPTH, value) ? undefined : JSON.stringify(value)
  return json !== undefined && json.length <= maxLength ? json : undefined
}

function answeredEvent(value: JsonObject): string | undefined {
  const uri = readRsvp(value)?.subjectUri
  if (!uri) return undefined
  const { repo, collection } = addressOf(uri)
  return isValidDid(repo) && isEventCollection(collection) ? canonicalEventUri(uri) : undefined
}

/** The row for a version of an event, RSVP or proof. One that cannot be used still replaces the version before it. */
export function admit(uri: string, rev: string, record?: { cid: string; value: JsonObject }): RecordRow {
  const { repo: did, collection } = addressOf(uri)
  const version = { uri, did, rev, isRsvp: isRsvpCollection(collection), cid: record?.cid.slice(0, MAX_CID_LENGTH) }
  if (!record || isSealedCollection(collection)) return version
  const skipped = (problem: SkipReason) => ({ ...version, problem })
  const value = boundedJson(record.value, collection === PROOF ? MAX_PROOF_LENGTH : MAX_RECORD_LENGTH)
  if (!value) return skipped('tooLarge')
  if (collection === PROOF) {
    const offer = summariseProof(uri, record.value)
    if (!offer) return skipped('notAnOffer')
    return { ...version, recipient: offer.recipient, proofOf: canonicalEventUri(offer.subject.uri), value }
  }
  const subject = version.isRsvp ? answeredEvent(record.value) : readEvent(record.value) && canonicalEventUri(uri)
  if (!subject) return skipped(version.isRsvp ? 'notAnAnswer' : 'noName')
  return { ...version, subject, value }
}
