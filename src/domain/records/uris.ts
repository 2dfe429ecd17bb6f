import { isValidDid, isValidHandle, isValidNsid, isValidRecordKey } from '@atproto/syntax'
import { objectOf } from '../../lib/json.ts'
import { EVENT, LEGACY_EVENT, SEALED_EVENT, SEALED_SERIES, SERIES } from './nsids.ts'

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

/** For going through every card, where splitting each whole takes several times as long. */
export const repoOf = (uri: string): string => uri.slice('at://'.length, uri.indexOf('/', 'at://'.length))

/** Splits an untrusted value if it is the AT URI of one record. */
export function parseRecordUri(value: unknown): RecordAddress | undefined {
  if (typeof value !== 'string') return undefined
  const address = addressOf(value)
  const { repo, collection, rkey } = address
  const sound = (isValidDid(repo) || isValidHandle(repo)) && isValidNsid(collection) && isValidRecordKey(rkey)
  return sound && recordUri(address) === value ? address : undefined
}

export const eventUriOf = (did: string, rkey: string): string => recordUri({ repo: did, collection: EVENT, rkey })

const CANONICAL = `/${EVENT}/`

/** An event's identity. A migrated or sealed copy has the same DID and key, and so shares it. */
export function canonicalEventUri(uri: string): string {
  // Nearly all are already, and a device goes through tens of thousands at a time.
  if (uri.includes(CANONICAL)) return uri
  const { repo, collection, rkey } = addressOf(uri)
  return collection === LEGACY_EVENT || collection === SEALED_EVENT ? eventUriOf(repo, rkey) : uri
}

export const legacyEventUri = (uri: string): string => recordUri({ ...addressOf(uri), collection: LEGACY_EVENT })

/** Where an event or a series is stored while it is sealed. */
export function sealedUri(uri: string): string {
  const address = addressOf(uri)
  return recordUri({ ...address, collection: address.collection === SERIES ? SEALED_SERIES : SEALED_EVENT })
}

/** A subject without the fragment that files some of its records apart. */
export const withoutFragment = (subject: string): string => subject.replace(/#.*/, '')

/** The AT URI in an untrusted reference, which apps write as text or as `{uri}`. Only by DID, since a handle can change hands. */
export function referencedUri(reference: unknown, fits: (collection: string) => boolean): string | undefined {
  const address = parseRecordUri(objectOf(reference).uri ?? reference)
  return address && isValidDid(address.repo) && fits(address.collection) ? recordUri(address) : undefined
}
