import { mergeRecord } from '../../domain/editing/merge-record.ts'
import { SERIES } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { sameJson } from '../../lib/json.ts'
import type { Store } from '../../store/engine/database.ts'
import type { RecordIntent } from '../../store/engine/intents.ts'
import { exists, isLive } from '../../store/engine/records.ts'
import { copiesOfRecord } from '../../store/outbox/shown-records.ts'
import { StuckError } from './failures.ts'
import { deletionOf, moveInto, type Write } from './write.ts'

export async function planRecord(store: Store, intent: RecordIntent): Promise<Write[]> {
  const { account, uri, value, seen, attempts } = intent
  const { repo, collection } = addressOf(uri)
  const { storage, writeOnce, merge } = store.model.registry.of(uri) ?? {}
  if (storage === 'server') return [{ uri, value, byHost: !!value && repo !== account }]
  const copies = await copiesOfRecord(store, uri)
  const deletions = copies.filter(exists).map(deletionOf)
  // `rebaseSeries` has merged it, and asked whatever there was to ask.
  if (collection === SERIES) return value ? moveInto(uri, value, copies) : deletions

  const current = copies.find(isLive)
  if (!value) {
    if (current && seen && !seen.some((version) => sameJson(version, current.value)))
      throw new StuckError({ kind: 'editedElsewhere' })
    return deletions
  }
  if (!current) {
    if (intent.base) throw new StuckError({ kind: 'deletedElsewhere' })
    return [{ uri, value }]
  }
  if (writeOnce) return []
  const base = intent.base ?? intent.firstSent
  // An earlier attempt has landed, and may have been edited since.
  if (!base && attempts > 1 && merge) return []
  const { record, conflicts } = base
    ? (merge ?? mergeRecord)(base, value, current.value)
    : { record: value, conflicts: [] }
  if (conflicts.length) throw new StuckError({ kind: 'conflict' })
  return sameJson(record, current.value) ? [] : [{ uri, value: record, replaces: current }]
}
