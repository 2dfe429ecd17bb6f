import { isValidDid, isValidHandle, isValidNsid, isValidRecordKey } from '@atproto/syntax'
import { EVENT, isEventCollection, LEGACY_EVENT } from './collections.ts'

export interface RecordAddress {
  /** A DID, or a handle where a person typed the address. */
  repo: string
  collection: string
  rkey: string
}

export const recordUri = ({ repo, collection, rkey }: RecordAddress): string => `at://${repo}/${collection}/${rkey}`

/** Splits a URI that is already known to be sound. */
export function addressOf(uri: string): RecordAddress {
  const [repo = '', collection = '', rkey = ''] = uri.slice('at://'.length).split('/')
  return { repo, collection, rkey }
}

/** Splits an untrusted value if it is the AT URI of one record. */
export function parseRecordUri(value: unknown): RecordAddress | undefined {
  if (typeof value !== 'string') return undefined
  const address = addressOf(value)
  const { repo, collection, rkey } = address
  const sound = (isValidDid(repo) || isValidHandle(repo)) && isValidNsid(collection) && isValidRecordKey(rkey)
  return sound && recordUri(address) === value ? address : undefined
}

export const eventUriOf = (did: string, rkey: string): string => recordUri({ repo: did, collection: EVENT, rkey })

/** An event's identity. Smoke Signal migrated events under the same DID and key, so both copies share it. */
export function canonicalEventUri(uri: string): string {
  const { repo, collection, rkey } = addressOf(uri)
  return isEventCollection(collection) ? eventUriOf(repo, rkey) : uri
}

export const legacyEventUri = (uri: string): string => recordUri({ ...addressOf(uri), collection: LEGACY_EVENT })
