import { inCurrentShape } from '../../core/editing/current-shape.ts'
import { mergeEvent } from '../../core/editing/merge.ts'
import { assertWritable } from '../../core/editing/validate.ts'
import { sameJson } from '../../core/json.ts'
import { legacyEventUri } from '../../core/records/uris.ts'
import type { Sighting } from '../../store/confirmed.ts'
import { eventRow, isLive } from '../../store/overlay.ts'
import type { DeleteIntent, SaveIntent } from '../../store/rows.ts'
import { put, remove, type Sending, uploadPicture } from './confirm.ts'
import { StuckError } from './failures.ts'

export async function sendSave(sending: Sending, { eventUri, base, value, attempts }: SaveIntent): Promise<Sighting[]> {
  const row = eventRow(await sending.network.store.records.where({ eventUri }).toArray())
  if (!base) {
    // The key is ours alone, so a record under it is an earlier attempt whose reply was lost.
    if (isLive(row)) return []
    if (row?.value && attempts > 1) throw new StuckError({ kind: 'deletedElsewhere' })
    await uploadPicture(sending, value)
    return [await put(sending, eventUri, value, null)]
  }
  if (!isLive(row)) throw new StuckError({ kind: 'deletedElsewhere' })

  const { record, conflicts } = mergeEvent(base, value, row.value)
  if (conflicts.length) throw new StuckError({ kind: 'conflict' })
  if (sameJson(record, row.value)) return []
  assertWritable(record, inCurrentShape(row.value))
  await uploadPicture(sending, record, row.value)
  // Editing a legacy event migrates it as Smoke Signal did: a copy under the same key, with the original left for old RSVPs.
  return [await put(sending, eventUri, record, row.uri === eventUri ? row.cid : null)]
}

export async function sendDelete(sending: Sending, { eventUri }: DeleteIntent): Promise<Sighting[]> {
  const legacy = await sending.network.store.records.get(legacyEventUri(eventUri))
  return [...(isLive(legacy) ? [await remove(sending, legacy.uri)] : []), await remove(sending, eventUri)]
}
