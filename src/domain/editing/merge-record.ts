// Merging for the records that are not events.
import { compact, type JsonObject, sameJson } from '../../lib/json.ts'
import type { Merge } from '../records/declaration.ts'

export const differingKeys = (a: JsonObject, b: JsonObject): string[] =>
  Object.keys({ ...a, ...b }).filter((key) => !sameJson(a[key], b[key]))

/** The record with these keys as `source` has them. */
export const withKeys = (record: JsonObject, source: JsonObject, keys: readonly string[]): JsonObject =>
  compact({ ...record, ...Object.fromEntries(keys.map((key) => [key, source[key]])) })

/** Three-way merge, key by key. */
export function mergeRecord(base: JsonObject, mine: JsonObject, theirs: JsonObject): Merge {
  const changed = differingKeys(base, mine)
  return {
    record: withKeys(theirs, mine, changed),
    conflicts: changed.filter((key) => !sameJson(theirs[key], base[key]) && !sameJson(theirs[key], mine[key])),
  }
}
