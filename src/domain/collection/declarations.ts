import { mergeRecord } from '../editing/merge-record.ts'
import type { Declaration } from '../records/declaration.ts'
import { COLLECTION, COLLECTION_FOLLOW } from '../records/nsids.ts'
import { followedBy, LIST_FIELDS, mergedList } from './collection.ts'

export const collection: Declaration = {
  nsid: COLLECTION,
  storage: 'repository',
  wantedFor: ['subject'],
  // Its lists are merged entry by entry, and so never conflict.
  merge(base, mine, theirs) {
    const { record, conflicts } = mergeRecord(base, mine, theirs)
    for (const field of LIST_FIELDS)
      if (mine[field] ?? theirs[field]) record[field] = mergedList(field, base, mine, theirs)
    return { record, conflicts: conflicts.filter((key) => !LIST_FIELDS.some((field) => field === key)) }
  },
  projections: [],
}

export const collectionFollow: Declaration = {
  nsid: COLLECTION_FOLLOW,
  storage: 'repository',
  wantedFor: [],
  projections: [],
  index: { position: 10, maxLength: 2000, filedUnder: followedBy },
}
