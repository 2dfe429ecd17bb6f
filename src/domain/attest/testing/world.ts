import fc from 'fast-check'
import { BADGE_DEFINITION } from '../../records/nsids.ts'
import { writeAward } from '../badges.ts'
import { recordCid } from '../crypto/dag-cbor.ts'
import { multikeyOf } from '../crypto/did-key.ts'
import { generateKey } from '../crypto/keys.ts'
import { fixedEvidence } from '../exhibits.ts'
import { writeConfirmedRsvp } from '../offers.ts'
import { signerFor } from '../sign.ts'
import { verifyRecord } from '../verify.ts'

export const NOW = Date.parse('2027-07-01T16:00:00Z')
export const SEED = 20_270_701
export const HOST = 'did:plc:mg6efuz4gbb26fcnkfyaflor'
export const GUEST = 'did:plc:bzooinrl3t65xh2uiyy5aiwr'
export const STRANGER = 'did:web:stranger.example'
export const DEFINITION = { $type: BADGE_DEFINITION, name: 'Volunteer' }
const CID = await recordCid(DEFINITION)
export const BADGE = { uri: `at://${HOST}/${BADGE_DEFINITION}/3mhrjpchjiq2l`, cid: CID }
export const EVENT = { uri: `at://${HOST}/community.lexicon.calendar.event/3lwrfkzy36k2s`, cid: CID }
export const AWARD = writeAward(BADGE, GUEST, NOW)
export const GOING = writeConfirmedRsvp(EVENT, NOW)

/** Three accounts that each publish a key, and the evidence for them, which a test may change. */
export async function newWorld(curve?) {
  const known = { didDocument: {}, auditLog: {}, record: { [BADGE.uri]: DEFINITION, [EVENT.uri]: { name: 'Picnic' } } }
  const enrol = async (id) => {
    const key = await generateKey(curve)
    const method = { id: `${id}#attestations`, type: 'Multikey', publicKeyMultibase: multikeyOf(key.did) }
    known.didDocument[id] = { id, verificationMethod: [method] }
    return signerFor(id, key)
  }
  const evidence = fixedEvidence(known)
  return {
    known,
    evidence,
    host: await enrol(HOST),
    guest: await enrol(GUEST),
    stranger: await enrol(STRANGER),
    verify: (record, repo = GUEST, source = evidence) =>
      verifyRecord({ repo, collection: record.$type, record }, source),
  }
}

/** The text with a stretch of it replaced, removed or added to. */
export const mutationsOf = (text) =>
  fc
    .tuple(
      fc.nat(text.length),
      fc.nat(4),
      fc.oneof(fc.stringMatching(/^[A-Z2-7]{0,4}$/), fc.string({ unit: 'binary', maxLength: 4 })),
    )
    .map(([at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length))
