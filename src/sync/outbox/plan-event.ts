import { inCurrentShape } from '../../core/editing/current-shape.ts'
import { mergeEvent } from '../../core/editing/merge.ts'
import { assertWritable } from '../../core/editing/validate.ts'
import { sameJson } from '../../core/json.ts'
import { isEventCopy, LEGACY_EVENT } from '../../core/records/collections.ts'
import type { Store } from '../../store/database.ts'
import { eventRow, exists, isLive } from '../../store/overlay.ts'
import type { DeleteIntent, SaveIntent } from '../../store/intents.ts'
import { lockedCopy } from '../../store/sealed/locked.ts'
import { StuckError } from './failures.ts'
import { moveInto, type Write } from './write.ts'

const copiesOf = (store: Store, eventUri: string) =>
  store.records
    .where({ eventUri })
    .filter(({ collection }) => isEventCopy(collection))
    .toArray()

export async function planSave(store: Store, intent: SaveIntent): Promise<Write[]> {
  const { eventUri: uri, value, attempts, firstSent } = intent
  const copies = await copiesOf(store, uri)
  // Writing over it would undo changes that this device cannot see, and give the old link its power back.
  if (lockedCopy(copies)) throw new StuckError({ kind: 'refused', reason: 'keyMissing', detail: uri })
  const row = eventRow(copies)
  const base = intent.base ?? (isLive(row) ? firstSent : undefined)
  if (!base) {
    // The key is ours alone, so a record under it is an earlier attempt whose reply was lost.
    if (isLive(row)) return []
    if (row?.value && attempts > 1) throw new StuckError({ kind: 'deletedElsewhere' })
    return moveInto(uri, value, copies)
  }
  if (!isLive(row)) throw new StuckError({ kind: 'deletedElsewhere' })

  const { record, conflicts } = mergeEvent(base, value, row.value)
  if (conflicts.length) throw new StuckError({ kind: 'conflict' })
  if (row.collection === LEGACY_EVENT && sameJson(record, row.value)) return []
  assertWritable(record, inCurrentShape(row.value))
  return moveInto(uri, record, copies)
}

export async function planDelete(store: Store, { eventUri }: DeleteIntent): Promise<Write[]> {
  const others = (await copiesOf(store, eventUri)).filter((row) => exists(row) && row.uri !== eventUri)
  return [...others.map(({ uri }) => uri), eventUri].map((uri) => ({ uri, value: null }))
}
