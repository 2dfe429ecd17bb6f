// An offer is a signed record on its way to the only repository in which it verifies.
import { isValidDid } from '@atproto/syntax'
import { arrayOf, type JsonObject, objectOf, sameJson } from '../json.ts'
import { isEventCollection, RSVP } from '../records/collections.ts'
import { readRsvp } from '../records/rsvp.ts'
import { addressOf, canonicalEventUri, parseRecordUri, recordUri } from '../records/uris.ts'
import { writeInstant } from '../time/instants.ts'
import { type Subject, subjectOf } from './authority.ts'
import { awardKey, readAward } from './badges.ts'
import { BADGE_AWARD, PROOF } from './collections.ts'
import { contentCid, without } from './content.ts'
import { shortHash, utf8 } from './encoding.ts'
import { AttestError } from './errors.ts'
import type { Evidence } from './evidence.ts'
import { type Signer, signInline, withRemoteProof, withSignature, writeRemoteProof } from './sign.ts'
import { type Verdict, verifyRecord } from './verify.ts'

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

function requireOffer(recipient: string, record: JsonObject): Offer {
  const offer = offerOf(recipient, record)
  if (offer) return offer
  throw new AttestError(
    'offer-invalid',
    `Only an award or a "going" RSVP can be offered, and only to its recipient's DID`,
  )
}

/**
 * The RSVP that a host signs. It takes only the version and date from the guest's own, so that a host never signs or
 * republishes a guest's words.
 */
export function writeConfirmedRsvp(event: { uri: string; cid: string }, answeredAt: number): JsonObject {
  const subject = { uri: event.uri, cid: event.cid }
  return { $type: RSVP, subject, status: `${RSVP}#going`, createdAt: writeInstant(answeredAt) }
}

/** An offer that needs no network to make, signed with a published key. */
export async function makeInlineOffer(record: JsonObject, recipient: string, signer: Signer, extra?: JsonObject) {
  return requireOffer(recipient, await signInline(record, recipient, signer, extra))
}

/** The one place for a signer's proof about a person and an event or badge. Deleting it withdraws. */
export async function proofUri(signer: string, recipient: string, subjectUri: string): Promise<string> {
  const rkey = await shortHash(utf8(`${recipient} ${canonicalEventUri(subjectUri)}`))
  return recordUri({ repo: signer, collection: PROOF, rkey })
}

/**
 * A proof for the signer's repository, and the offer that it makes. Never write it over an existing one: the recipient
 * may already point at that version.
 */
export async function makeProof(record: JsonObject, recipient: string, signer: string) {
  const content = without(record, 'signatures')
  const offer = requireOffer(recipient, content)
  const uri = await proofUri(signer, recipient, offer.subject.uri)
  const proof = await writeRemoteProof(content, recipient, { $type: PROOF, recipient, record: content })
  return { uri, proof, offer: { ...offer, record: await withRemoteProof(content, uri, proof) } }
}

/** Enough to file a proof under its recipient and subject. Undefined if it offers nothing. */
export function summariseProof(uri: string, proof: JsonObject): ProofSummary | undefined {
  const address = parseRecordUri(uri)
  const offer = offerOf(proof.recipient, objectOf(proof.record))
  if (!offer || proof.$type !== PROOF || address?.collection !== PROOF || !isValidDid(address.repo)) return undefined
  const { collection, recipient, subject } = offer
  return { collection, recipient, subject, signer: address.repo }
}

/** Rebuilds the signed record from a proof. Undefined if the proof does not attest to the record that it carries. */
export async function readProof(uri: string, proof: JsonObject): Promise<Offer | undefined> {
  const summary = summariseProof(uri, proof)
  if (!summary) return undefined
  const content = without(objectOf(proof.record), 'signatures')
  try {
    if ((await contentCid(content, proof, summary.recipient)).text !== proof.cid) return undefined
    return offerOf(summary.recipient, await withRemoteProof(content, uri, proof))
  } catch (error) {
    if (error instanceof AttestError) return undefined
    throw error
  }
}

/** The verdict that the record will have once it is claimed. Anyone can make an offer, so ask before showing one. */
export function verifyOffer({ recipient, collection, record }: Offer, evidence: Evidence): Promise<Verdict> {
  return verifyRecord({ repo: recipient, collection, record }, evidence)
}

const sameContent = (a: JsonObject, b: JsonObject): boolean =>
  sameJson(without(a, 'signatures'), without(b, 'signatures'))

/** Whether a record of the recipient's is this offer, claimed. */
export function isClaimed({ record }: Offer, held: JsonObject | undefined): boolean {
  const isHeld = (entry: unknown) => arrayOf(held?.signatures).some((other) => sameJson(other, entry))
  return held !== undefined && sameContent(record, held) && arrayOf(record.signatures).every(isHeld)
}

/**
 * What `account` writes to claim an offer, in place of the record they hold for its subject. An award has a fixed
 * `rkey`; an RSVP has none, as it goes under the key of their present answer or a new one.
 */
export async function claimOffer(offer: Offer, account: string, held?: JsonObject) {
  const { collection, recipient, subject, record } = offer
  if (recipient !== account) throw new AttestError('offer-not-yours', `This offer is for ${recipient}`)
  // Other people's signatures still hold if the content is the same.
  const signatures = held && sameContent(record, held) ? held.signatures : []
  return {
    collection,
    rkey: collection === BADGE_AWARD ? await awardKey(subject.uri) : undefined,
    record: arrayOf(record.signatures).reduceRight<JsonObject>(withSignature, { ...record, signatures }),
  }
}
