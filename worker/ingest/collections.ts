import { PROOF } from '../../src/core/attest/collections.ts'
import { CALENDAR_COLLECTIONS, SEALED_ANSWER, SEALED_EVENT } from '../../src/core/records/collections.ts'

/** What the mirror holds. Saved progress is an index into this list, so add to its end. */
export const MIRRORED_COLLECTIONS: readonly string[] = [...CALENDAR_COLLECTIONS, PROOF, SEALED_ANSWER, SEALED_EVENT]
