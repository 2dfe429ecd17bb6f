// An offer is a signed record on its way to the only repository in which it verifies. Reading one needs no cryptography.
import { isValidDid } from '@atproto/syntax'
import { compact, type JsonObject, objectOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { BADGE_AWARD, BADGE_DEFINITION, isEventCollection, PROOF, RSVP } from '../records/nsids.ts'
import { addressOf, parseRecordUri } from '../records/uris.ts'
import { readRsvp } from '../rsvp/rsvp.ts'
import { type Subject, subjectOf } from './authority.ts'

export interface Award {
  badge: Subject
  /** Only what the record says; `verifyRecord` compares it with the repository. */
  recipient?: string
  issuedAt?: number
}

/** Reads any app's award. Undefined if it names no definition. */
export function readAward(record: unknown): Award | undefined {
  const fields = objectOf(record)
  const badge = subjectOf({ ...fields, $type: BADGE_AWARD })
  if (!badge || addressOf(badge.uri).collection !== BADGE_DEFINITION) return undefined
  return compact({
    badge,
    recipient: isValidDid(fields.did) ? fields.did : undefined,
    issuedAt: readInstant(fields.issued),
  })
}

/** Ordinary RSVPs and awards are under a kilobyte. */
export const MAX_OFFER_LENGTH = 8192

export interface Offer {
  collection: typeof RSVP | typeof BADGE_AWARD
  recipient: string
  subject: Subject
  /** With its signatures: what the recipient publishes. */
  record: JsonObject
}

/** What a proof says, without checking it. */
export interface ProofSummary extends Omit<Offer, 'record'> {
  /** The owner of the repository that holds the proof. */
  signer: string
}

/** Undefined unless the record is an award to the recipient or says that they are going. Nothing is verified. */
export function offerOf(recipient: unknown, record: JsonObject): Offer | undefined {
  const subject = subjectOf(record)
  if (!subject || !isValidDid(recipient) || JSON.stringify(record).length > MAX_OFFER_LENGTH) return undefined
  if (record.$type === RSVP) {
    const isGoing = readRsvp(record)?.status === 'going' && isEventCollection(addressOf(subject.uri).collection)
    return isGoing ? { collection: RSVP, recipient, subject, record } : undefined
  }
  const isTheirs = record.$type === BADGE_AWARD && readAward(record) && (record.did ?? recipient) === recipient
  return isTheirs ? { collection: BADGE_AWARD, recipient, subject, record } : undefined
}

/** Enough to file a proof under its recipient and subject. Undefined if it offers nothing. */
export function summariseProof(uri: string, proof: JsonObject): ProofSummary | undefined {
  const address = parseRecordUri(uri)
  const offer = offerOf(proof.recipient, objectOf(proof.record))
  if (!offer || proof.$type !== PROOF || address?.collection !== PROOF || !isValidDid(address.repo)) return undefined
  const { collection, recipient, subject } = offer
  return { collection, recipient, subject, signer: address.repo }
}
