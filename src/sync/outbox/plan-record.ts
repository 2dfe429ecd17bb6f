import { PROOF } from '../../core/attest/collections.ts'
import { compact, type JsonObject, sameJson } from '../../core/json.ts'
import type { Store } from '../../store/database.ts'
import { isLive } from '../../store/overlay.ts'
import type { RecordIntent } from '../../store/rows.ts'
import type { Write } from './commit.ts'

/** Only the fields that the person changed, so that another device's edits to the others survive. */
function changesTo(base: JsonObject, value: JsonObject): JsonObject {
  const changed = Object.keys({ ...base, ...value }).filter((key) => !sameJson(base[key], value[key]))
  return Object.fromEntries(changed.map((key) => [key, value[key]]))
}

export async function planRecord(store: Store, { uri, value, base }: RecordIntent): Promise<Write[]> {
  if (!value) return [{ uri, value }]
  const row = await store.records.get(uri)
  const current = isLive(row) ? row : undefined
  // A guest's record may point at the proof that is there, and would stop verifying if it were replaced.
  if (current?.collection === PROOF) return []
  const record = base && current ? compact({ ...current.value, ...changesTo(base, value) }) : value
  return sameJson(record, current?.value) ? [] : [{ uri, value: record, replaces: current }]
}
