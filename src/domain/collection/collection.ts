import { isValidDid } from '@atproto/syntax'
import { arrayOf, compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { COLLECTION, COLLECTION_FOLLOW, isEventCollection } from '../records/nsids.ts'
import { canonicalEventUri, parseRecordUri, recordUri } from '../records/uris.ts'

export const COLLECTION_LIMITS = { name: 100, description: 1000, events: 200 }

/** A named list of anyone's events. */
export interface Collection {
  name: string
  description?: string
  /** Canonical. */
  eventUris: string[]
}

/** Only by DID, since a handle can change hands. */
function uriIn(value: unknown, fits: (collection: string) => boolean): string | undefined {
  const address = parseRecordUri(value)
  return address && isValidDid(address.repo) && fits(address.collection) ? recordUri(address) : undefined
}

export const readCollectionUri = (value: unknown): string | undefined => uriIn(value, (name) => name === COLLECTION)

/** Undefined if the record has no name. Whatever in it is not an event is skipped. */
export function readCollection(record: unknown): Collection | undefined {
  const { name: written, description, events } = objectOf(record)
  const name = textOf(written, COLLECTION_LIMITS.name)
  const uris = arrayOf(events).flatMap((value) => uriIn(value, isEventCollection) ?? [])
  const eventUris = [...new Set(uris.map(canonicalEventUri))].slice(0, COLLECTION_LIMITS.events)
  return name
    ? compact({ name, description: textOf(description, COLLECTION_LIMITS.description), eventUris })
    : undefined
}

/** The collection that a follow record is of. */
export const followedBy = (record: unknown): string | undefined => readCollectionUri(objectOf(record).subject)

/** The key comes from the collection, so two offline devices write the same record. */
export const followUri = (follower: string, collectionUri: string): string =>
  recordUri({ repo: follower, collection: COLLECTION_FOLLOW, rkey: wideHashOf(collectionUri) })

/** The events of a record that another device has edited too: theirs, with our additions and without our removals. */
export function mergedEvents(base: JsonObject, ours: JsonObject, theirs: JsonObject): unknown[] {
  const [before, after] = [new Set(arrayOf(base.events)), new Set(arrayOf(ours.events))]
  const kept = arrayOf(theirs.events).filter((uri) => after.has(uri) || !before.has(uri))
  return [...new Set([...kept, ...[...after].filter((uri) => !before.has(uri))])].slice(-COLLECTION_LIMITS.events)
}
