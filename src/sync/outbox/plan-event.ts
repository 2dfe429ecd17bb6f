import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { mergeEvent } from '../../domain/editing/merge.ts'
import { assertWritable } from '../../domain/editing/validate.ts'
import { editedFields, exposedBy, isMoreVisible, shutsOut, visibilityOf } from '../../domain/editing/visibility.ts'
import { LEGACY_EVENT } from '../../domain/records/nsids.ts'
import { isEventForm, isRsvpForm } from '../../domain/records/registry.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { withGuestsHidden, withGuestsNamed, withoutUnknownGuests } from '../../domain/sealed/hide-guests.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { type JsonObject, sameJson } from '../../lib/json.ts'
import { allRowsAbout, rowsAbout } from '../../store/account/access.ts'
import type { Store } from '../../store/engine/database.ts'
import type { DeleteIntent, SaveIntent } from '../../store/engine/intents.ts'
import { exists, isLive } from '../../store/engine/records.ts'
import type { RecordRow } from '../../store/engine/rows.ts'
import { eventRow } from '../../store/outbox/overlay.ts'
import { lockedCopy } from '../../store/sealed/locked.ts'
import { refusal, StuckError } from './failures.ts'
import { deletionOf, moveInto, type Write } from './write.ts'

async function rowsOf(store: Store, eventUri: string, ...versions: (JsonObject | undefined)[]) {
  const host = addressOf(eventUri).repo
  const own = await rowsAbout(store, eventUri, host)
  // Only a sealed event names its guests.
  const namesGuests = [...own.map(({ value }) => value), ...versions].some((version) => sealOf(version))
  const rows = namesGuests ? await allRowsAbout(store, eventUri, host) : own
  return {
    copies: rows.filter(({ collection }) => isEventForm(collection)),
    answers: rows.filter(({ collection }) => isRsvpForm(collection)),
  }
}

/** Both sides' changes, or else the question that stands in their way. */
function merge({ value }: SaveIntent, base: JsonObject, current: JsonObject, answers: RecordRow[]) {
  const named = (event: JsonObject) => withGuestsNamed(event, answers)
  const [mine, theirs] = [named(value), named(current)]
  const { record, conflicts } = mergeEvent(named(base), mine, theirs)
  const edit = exposedBy(mine, theirs, record)
  if (edit) throw new StuckError({ kind: 'wouldExpose', edit, visibility: visibilityOf(record) })
  if (conflicts.length) throw new StuckError({ kind: 'conflict' })
  const hidden = withGuestsHidden(record, answers)
  return sealOf(current) && isMoreVisible(record, current) ? withoutUnknownGuests(hidden, answers) : hidden
}

export async function planSave(store: Store, intent: SaveIntent): Promise<Write[]> {
  const { eventUri: uri, value, attempts, firstSent, part } = intent
  const { copies, answers } = await rowsOf(store, uri, value, intent.base, firstSent)
  const isThere = copies.some(exists)
  const row = eventRow(copies)
  const base = intent.base ?? (isThere ? firstSent : undefined)
  if (!base) {
    // The key is ours alone, so a record under it is an earlier attempt whose reply was lost.
    if (isThere) return []
    if (row?.value && attempts > 1 && intent.maybeSent) throw new StuckError({ kind: 'deletedElsewhere' })
    return moveInto(uri, value, copies)
  }
  // Writing over it would undo changes that this device cannot see, and give the old link its power back.
  if (lockedCopy(copies)) throw refusal('keyMissing', uri)
  if (!isLive(row)) {
    // A change to a series is for the dates that it still has.
    if (part === 'carried') return []
    throw new StuckError({ kind: 'deletedElsewhere' })
  }

  const record = merge(intent, base, row.value, answers)
  if (row.collection === LEGACY_EVENT && sameJson(record, row.value)) return []
  assertWritable(record, inCurrentShape(row.value))
  return moveInto(uri, record, copies)
}

const isSameVersion = (a: JsonObject, b: JsonObject): boolean =>
  !editedFields(a, b).length && !shutsOut(a, b) && !shutsOut(b, a)

export async function planDelete(store: Store, { eventUri, seen }: DeleteIntent): Promise<Write[]> {
  const { copies } = await rowsOf(store, eventUri)
  const row = eventRow(copies)
  const isUnseen = !!lockedCopy(copies) || (isLive(row) && !seen?.some((version) => isSameVersion(version, row.value)))
  if (seen && isUnseen) throw new StuckError({ kind: 'editedElsewhere' })
  return copies.filter(exists).map(deletionOf)
}
