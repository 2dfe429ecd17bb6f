import type { Declaration } from '../records/declaration.ts'
import { BLOCK, FOLLOW, POST } from '../records/nsids.ts'
import { recordUri } from '../records/uris.ts'

const foreign = { storage: 'foreign', wantedFor: [], projections: [] } satisfies Partial<Declaration>

export const follow: Declaration = { ...foreign, nsid: FOLLOW, scope: `repo:${FOLLOW}` }
export const block: Declaration = { ...foreign, nsid: BLOCK, scope: `repo:${BLOCK}` }
/** A PDS counts `putRecord` as both. */
export const post: Declaration = { ...foreign, nsid: POST, scope: `repo:${POST}?action=create&action=update` }

export type Relation = typeof FOLLOW | typeof BLOCK

/**
 * What an intent calls "I follow them" or "I block them". A repository can say that in any number of records, under
 * keys that another app chose, so those are looked for when it is sent.
 */
export const relationUri = (account: string, relation: Relation, other: string): string =>
  recordUri({ repo: account, collection: relation, rkey: other })
