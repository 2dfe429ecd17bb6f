import { mergeRecord } from '../editing/merge-record.ts'
import type { Declaration } from '../records/declaration.ts'
import { COLLECTION, COLLECTION_FOLLOW } from '../records/nsids.ts'
import { mergedEvents } from './collection.ts'

export const collection: Declaration = {
  nsid: COLLECTION,
  storage: 'repository',
  wantedFor: ['subject'],
  // Its events are merged one by one, and so never conflict.
  merge(base, mine, theirs) {
    const { record, conflicts } = mergeRecord(base, mine, theirs)
    const events = mergedEvents(base, mine, theirs)
    return { record: { ...record, events }, conflicts: conflicts.filter((key) => key !== 'events') }
  },
  projections: [],
}

export const collectionFollow: Declaration = {
  nsid: COLLECTION_FOLLOW,
  storage: 'repository',
  wantedFor: [],
  projections: [],
}
