export const INLINE_SIGNATURE = 'community.lexicon.attestations.signature'
export const STRONG_REF = 'com.atproto.repo.strongRef'

/** The name under which a host's signing key is listed in their DID document. */
export const KEY_NAME = 'attestations'

/** Begins the name of a key that was `#attestations` once, and whose signatures its owner still stands by. */
export const FORMER_KEY_PREFIX = 'attestations-former-'
