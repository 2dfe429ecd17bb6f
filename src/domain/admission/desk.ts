// An event's desk is where the Worker keeps its decisions and replies. That of a sealed event goes by a secret, holds
// only ciphertext, and knows people by names that the secret makes. docs/admission.md has the format.
import { shortHash, utf8 } from '../attest/crypto/encoding.ts'
import { tagger } from '../sealed/cipher.ts'

export const MAX_DESKS_PER_CALL = 25
export const MAX_ENTRIES_PER_CALL = 100

/** What a sealed event's desk calls someone. The Worker is shown the secret in each call, and never stores it. */
export const nameAtDesk = async (secret: string, did: string): Promise<string> => (await tagger(secret))(['name', did])

/** What the desk calls the holder of a cancelled ticket once they have been erased. Only who knows them can tell. */
export const erasedName = async (eventUri: string, did: string): Promise<string> =>
  `erased:${await shortHash(utf8(`${eventUri} ${did}`))}`
