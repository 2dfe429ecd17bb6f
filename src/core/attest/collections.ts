export const BADGE_DEFINITION = 'community.lexicon.badge.definition'
export const BADGE_AWARD = 'community.lexicon.badge.award'
export const PROOF = 'community.calendar.proof'
export const PASS_KEY = 'community.calendar.passKey'

/** The collections that confirming, awarding and the door add to a repository. */
export const SIGNED_COLLECTIONS = [PROOF, BADGE_DEFINITION, BADGE_AWARD, PASS_KEY] as const

export const INLINE_SIGNATURE = 'community.lexicon.attestations.signature'
export const STRONG_REF = 'com.atproto.repo.strongRef'

/** The name under which a host's signing key is listed in their DID document. */
export const KEY_NAME = 'attestations'
