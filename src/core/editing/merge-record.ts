// Merging for the records that are not events.
import { compact, type JsonObject, sameJson } from '../json.ts'
import { mergedEvents } from '../records/collection.ts'
import { COLLECTION } from '../records/collections.ts'
import type { Merge } from './merge.ts'

export const differingKeys = (a: JsonObject, b: JsonObject): string[] =>
  Object.keys({ ...a, ...b }).filter((key) => !sameJson(a[key], b[key]))

/** The record with these keys as `source` has them. */
export const withKeys = (record: JsonObject, source: JsonObject, keys: readonly string[]): JsonObject =>
  compact({ ...record, ...Object.fromEntries(keys.map((key) => [key, source[key]])) })

/** Three-way merge, key by key. A collection's events are merged one by one, and so never conflict. */
export function mergeRecord(base: JsonObject, mine: JsonObject, theirs: JsonObject): Merge {
  const events = mine.$type === COLLECTION ? { events: mergedEvents(base, mine, theirs) } : {}
  const changed = differingKeys(base, mine).filter((key) => !(key in events))
  return {
    record: { ...withKeys(theirs, mine, changed), ...events },
    conflicts: changed.filter((key) => !sameJson(theirs[key], base[key]) && !sameJson(theirs[key], mine[key])),
  }
}
