// A declared record, cut into what a person thinks of as its fields.
import type { JsonObject } from '../../lib/json.ts'
import type { Declaration, Merge } from '../records/declaration.ts'
import { differingKeys, mergeRecord, withKeys } from './merge-record.ts'

export function fieldsOf({ merge = mergeRecord, partOf }: Pick<Declaration, 'merge' | 'partOf'> = {}) {
  const fieldOf = (key: string) => (partOf && Object.hasOwn(partOf, key) ? partOf[key] : key)
  const differing = (a: JsonObject, b: JsonObject): string[] => [
    ...new Set(differingKeys(a, b).flatMap((key) => fieldOf(key) ?? [])),
  ]
  /** The record with these fields as `source` has them. */
  const take = (record: JsonObject, source: JsonObject, fields: string[]): JsonObject => {
    const keys = differingKeys(record, source).filter((key) => fields.some((field) => field === fieldOf(key)))
    return withKeys(record, source, keys)
  }
  const mergeInParts = (base: JsonObject, mine: JsonObject, theirs: JsonObject): Merge => {
    const [changed, changedThere, disputed] = [differing(base, mine), differing(base, theirs), differing(mine, theirs)]
    return {
      record: take(merge(base, mine, theirs).record, mine, changed),
      conflicts: changed.filter((field) => changedThere.includes(field) && disputed.includes(field)),
    }
  }
  return { differing, take, merge: partOf ? mergeInParts : merge }
}
