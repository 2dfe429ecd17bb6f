import { PROOF } from '../../core/attest/collections.ts'
import { compact, type JsonObject, sameJson } from '../../core/json.ts'
import type { Sighting } from '../../store/confirmed.ts'
import { isLive } from '../../store/overlay.ts'
import type { RecordIntent } from '../../store/rows.ts'
import { put, remove, type Sending, uploadPicture } from './confirm.ts'

/** Only the fields that the person changed, so that another device's edits to the others survive. */
function changesTo(base: JsonObject, value: JsonObject): JsonObject {
  const changed = Object.keys({ ...base, ...value }).filter((key) => !sameJson(base[key], value[key]))
  return Object.fromEntries(changed.map((key) => [key, value[key]]))
}

export async function sendRecord(sending: Sending, { uri, value, base }: RecordIntent): Promise<Sighting[]> {
  if (!value) return [await remove(sending, uri)]
  const row = await sending.network.store.records.get(uri)
  const current = isLive(row) ? row : undefined
  // A guest's record may point at the proof that is there, and would stop verifying if it were replaced.
  if (current?.collection === PROOF) return []
  const record = base && current ? compact({ ...current.value, ...changesTo(base, value) }) : value
  if (sameJson(record, current?.value)) return []
  await uploadPicture(sending, record, current?.value)
  return [await put(sending, uri, record, current?.cid ?? null)]
}
