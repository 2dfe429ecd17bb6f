import { inCurrentShape } from '../../core/editing/current-shape.ts'
import { mergeEvent } from '../../core/editing/merge.ts'
import { assertWritable } from '../../core/editing/validate.ts'
import { sameJson } from '../../core/json.ts'
import { legacyEventUri } from '../../core/records/uris.ts'
import type { Store } from '../../store/database.ts'
import { eventRow, isLive } from '../../store/overlay.ts'
import type { DeleteIntent, SaveIntent } from '../../store/rows.ts'
import type { Write } from './commit.ts'
import { StuckError } from './failures.ts'

export async function planSave(store: Store, intent: SaveIntent): Promise<Write[]> {
  const { eventUri: uri, value, attempts, firstSent } = intent
  const row = eventRow(await store.records.where({ eventUri: uri }).toArray())
  const base = intent.base ?? (isLive(row) ? firstSent : undefined)
  if (!base) {
    // The key is ours alone, so a record under it is an earlier attempt whose reply was lost.
    if (isLive(row)) return []
    if (row?.value && attempts > 1) throw new StuckError({ kind: 'deletedElsewhere' })
    return [{ uri, value }]
  }
  if (!isLive(row)) throw new StuckError({ kind: 'deletedElsewhere' })

  const { record, conflicts } = mergeEvent(base, value, row.value)
  if (conflicts.length) throw new StuckError({ kind: 'conflict' })
  if (sameJson(record, row.value)) return []
  assertWritable(record, inCurrentShape(row.value))
  // Editing a legacy event migrates it as Smoke Signal did: a copy under the same key, the original left for old RSVPs.
  return [{ uri, value: record, replaces: row.uri === uri ? row : undefined }]
}

export async function planDelete(store: Store, { eventUri }: DeleteIntent): Promise<Write[]> {
  const legacy = await store.records.get(legacyEventUri(eventUri))
  return [...(isLive(legacy) ? [legacy.uri] : []), eventUri].map((uri) => ({ uri, value: null }))
}
