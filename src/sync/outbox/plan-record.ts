import { PROOF } from '../../core/attest/collections.ts'
import { compact, type JsonObject, sameJson } from '../../core/json.ts'
import { mergedEvents } from '../../core/records/collection.ts'
import { COLLECTION, DISCREET_RSVP, SERIES } from '../../core/records/collections.ts'
import { addressOf } from '../../core/records/uris.ts'
import type { Store } from '../../store/database.ts'
import { isLive } from '../../store/overlay.ts'
import { copiesOfRecord, urisOfRecord } from '../../store/own-records.ts'
import type { RecordIntent } from '../../store/intents.ts'
import { StuckError } from './failures.ts'
import { moveInto, type Write } from './write.ts'

/** Only the fields that the person changed, so that another device's edits to the others survive. */
function changesTo(base: JsonObject, value: JsonObject): JsonObject {
  const changed = Object.keys({ ...base, ...value }).filter((key) => !sameJson(base[key], value[key]))
  return Object.fromEntries(changed.map((key) => [key, value[key]]))
}

function merged(base: JsonObject, value: JsonObject, current: JsonObject): JsonObject {
  const events = value.$type === COLLECTION && { events: mergedEvents(base, value, current) }
  return compact({ ...current, ...changesTo(base, value), ...events })
}

export async function planRecord(store: Store, { account, uri, value, base }: RecordIntent): Promise<Write[]> {
  if (!value) return urisOfRecord(uri).map((each) => ({ uri: each, value }))
  const { repo, collection } = addressOf(uri)
  if (collection === DISCREET_RSVP) return [{ uri, value, byHost: repo !== account }]
  const copies = await copiesOfRecord(store, uri)
  if (copies.some((row) => row.unopened && !row.deleted))
    throw new StuckError({ kind: 'refused', reason: 'keyMissing', detail: uri })
  const current = copies.find(isLive)
  // A guest's record may point at the proof that is there, and would stop verifying if it were replaced.
  if (current?.collection === PROOF) return []
  const record = base && current ? merged(base, value, current.value) : value
  // Bringing back a series that was deleted elsewhere would have its dates written again.
  if (collection === SERIES) return base && !current ? [] : moveInto(uri, record, copies)
  return sameJson(record, current?.value) ? [] : [{ uri, value: record, replaces: current }]
}
