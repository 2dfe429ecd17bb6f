import { objectOf, textOf } from '../../lib/json.ts'
import { mergeRecord } from '../editing/merge-record.ts'
import type { Declaration } from '../records/declaration.ts'
import { BADGE_AWARD, BADGE_DEFINITION, PASS_KEY, PROOF } from '../records/nsids.ts'
import { canonicalEventUri } from '../records/uris.ts'
import { subjectOf } from './authority.ts'
import { MAX_OFFER_LENGTH, summariseProof } from './read-offer.ts'

export const proof: Declaration = {
  nsid: PROOF,
  storage: 'repository',
  subject(_uri, value) {
    const uri = subjectOf(objectOf(value?.record))?.uri
    return uri && canonicalEventUri(uri)
  },
  recipient: (value) => textOf(value.recipient),
  wantedFor: ['subject'],
  // A guest's record may point at the proof that is there, and would stop verifying if it were replaced.
  writeOnce: true,
  projections: ['event'],
  index: {
    position: 4,
    maxLength: 2 * MAX_OFFER_LENGTH,
    problem: (uri, value) => (summariseProof(uri, value) ? undefined : 'notAnOffer'),
  },
}

export const badgeDefinition: Declaration = {
  nsid: BADGE_DEFINITION,
  storage: 'repository',
  wantedFor: ['host'],
  merge: mergeRecord,
  projections: [],
}

export const badgeAward: Declaration = { nsid: BADGE_AWARD, storage: 'repository', wantedFor: [], projections: [] }

export const passKey: Declaration = { nsid: PASS_KEY, storage: 'repository', wantedFor: ['guest'], projections: [] }
