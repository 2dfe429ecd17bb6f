import { isValidDid, isValidNsid } from '@atproto/syntax'
import type { RepoEvent } from './event-log.ts'
import { RequestError } from './request-error.ts'

const MAX_COLLECTIONS = 100
const MAX_DIDS = 10_000
const KINDS = ['commit', 'identity', 'account', 'sync']

/** What a subscriber asked for. An empty list, or a size of 0, does not restrict. */
export interface FilterOptions {
  collections: string[]
  dids: string[]
  kinds: string[]
  maxMessageSizeBytes: number
}

export type Filter = (event: RepoEvent, message: string) => boolean

/** Checks a subscriber's options and returns the test for whether it is sent an event. */
export function createFilter({ collections, dids, kinds, maxMessageSizeBytes }: FilterOptions): Filter {
  if (collections.length > MAX_COLLECTIONS) throw new RequestError(`At most ${MAX_COLLECTIONS} collections are allowed`)
  if (dids.length > MAX_DIDS) throw new RequestError(`At most ${MAX_DIDS} DIDs are allowed`)
  assertEach(collections, 'collection', (pattern) => isValidNsid(pattern.replace(/\.\*$/, '.any.name')))
  assertEach(dids, 'DID', (did) => isValidDid(did))
  assertEach(kinds, 'kind', (kind) => KINDS.includes(kind))

  const wantedDids = new Set(dids)
  const wantsCollection = (collection: string) =>
    collections.length === 0 ||
    collections.some((pattern) =>
      pattern.endsWith('.*') ? collection.startsWith(pattern.slice(0, -1)) : collection === pattern,
    )

  return (event, message) =>
    (kinds.length === 0 || kinds.includes(event.kind)) &&
    (wantedDids.size === 0 || wantedDids.has(event.did)) &&
    // Identity, account and sync events ignore the collection filter.
    (event.kind !== 'commit' || wantsCollection(event.commit.collection)) &&
    (maxMessageSizeBytes === 0 || Buffer.byteLength(message) <= maxMessageSizeBytes)
}

function assertEach(values: string[], what: string, isValid: (value: string) => boolean): void {
  const invalid = values.find((value) => !isValid(value))
  if (invalid !== undefined) throw new RequestError(`Invalid ${what}: "${invalid}"`)
}
