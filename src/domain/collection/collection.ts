import { arrayOf, type JsonObject, objectOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { COLLECTION, COLLECTION_FOLLOW } from '../records/nsids.ts'
import { recordUri, referencedUri } from '../records/uris.ts'

export const COLLECTION_LIMITS = { name: 100, description: 1000, events: 200, series: 20, organisers: 20 }

export const LIST_FIELDS = ['events', 'series', 'organisers'] as const
export type ListField = (typeof LIST_FIELDS)[number]

/** A group: a named list of anyone's events. */
export interface Collection {
  name: string
  description?: string
  /** The CID of its picture. */
  image?: string
  /** Canonical. */
  eventUris: string[]
  seriesUris: string[]
  /** Besides its curator. */
  organisers: string[]
}

export const readCollectionUri = (value: unknown): string | undefined =>
  referencedUri(value, (name) => name === COLLECTION)

/** The collection that a follow record is of. */
export const followedBy = (record: unknown): string | undefined => readCollectionUri(objectOf(record).subject)

/** The key comes from the collection, so two offline devices write the same record. */
export const followUri = (follower: string, collectionUri: string): string =>
  recordUri({ repo: follower, collection: COLLECTION_FOLLOW, rkey: wideHashOf(collectionUri) })

/** A list that another device has edited too: theirs, with our additions and without our removals. */
export function mergedList(field: ListField, base: JsonObject, ours: JsonObject, theirs: JsonObject): unknown[] {
  const [before, after] = [new Set(arrayOf(base[field])), new Set(arrayOf(ours[field]))]
  const kept = arrayOf(theirs[field]).filter((each) => after.has(each) || !before.has(each))
  return [...new Set([...kept, ...[...after].filter((each) => !before.has(each))])].slice(-COLLECTION_LIMITS[field])
}
