// Making, verifying and claiming offers.
import { arrayOf, type JsonObject, objectOf, sameJson } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { BADGE_AWARD, PROOF, RSVP } from '../records/nsids.ts'
import { canonicalEventUri, recordUri } from '../records/uris.ts'
import { awardKey } from './badges.ts'
import { contentCid, without } from './content.ts'
import { shortHash, utf8 } from './crypto/encoding.ts'
import { AttestError } from './errors.ts'
import type { Evidence } from './evidence.ts'
import { type Offer, offerOf, summariseProof } from './read-offer.ts'
import { type Signer, signInline, withRemoteProof, withSignature, writeRemoteProof } from './sign.ts'
import { type Verdict, verifyRecord } from './verify.ts'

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
