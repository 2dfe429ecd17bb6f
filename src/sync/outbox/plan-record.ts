import { fieldsOf } from '../../domain/editing/record-fields.ts'
import { SERIES } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { sameJson } from '../../lib/json.ts'
import { rowsAbout } from '../../store/account/access.ts'
import type { Store } from '../../store/engine/database.ts'
import type { RecordIntent } from '../../store/engine/intents.ts'
import { exists, isLive } from '../../store/engine/records.ts'
import { followsEvent } from '../../store/outbox/outbox.ts'
import { eventRow } from '../../store/outbox/overlay.ts'
import { copiesOfRecord } from '../../store/outbox/shown-records.ts'
import { lockedCopy } from '../../store/sealed/locked.ts'
import { refusal, StuckError } from './failures.ts'
import { deletionOf, moveInto, type Write } from './write.ts'

/** Where a record goes that is as private as its event, which may have changed its audience while this waited. */
async function homeOf(store: Store, intent: RecordIntent): Promise<Pick<Write, 'uri' | 'answerKey'>> {
  if (!followsEvent(intent)) return { uri: intent.uri }
  const { uri, account, eventUri, answerKey } = intent
  const rows = await rowsAbout(store, eventUri, account)
  const event = eventRow(rows)
  if (lockedCopy(rows)) throw refusal('keyMissing', eventUri)
  if (event?.deleted) throw refusal('eventMissing', eventUri)
  const seal = sealOf(event?.value)
  if (!seal && !answerKey) return { uri }
  const [, sealed] = store.model.registry.addressesOf(uri)
  // A new seal lists the earlier keys unless it is for more people than they were.
  if (!seal || !sealed || (answerKey && !seal.answerKeys.includes(answerKey)))
    throw refusal('audienceChanged', eventUri)
  return { uri: sealed, answerKey: seal.answerKeys[0] }
}

export async function planRecord(store: Store, intent: RecordIntent): Promise<Write[]> {
  const { account, uri, value, seen, attempts } = intent
  const { repo, collection } = addressOf(uri)
  const declaration = store.model.registry.of(uri)
  const { storage, writeOnce, merge } = declaration ?? {}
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
    return [{ ...(await homeOf(store, intent)), value }]
  }
  if (writeOnce) return []
  const base = intent.base ?? intent.firstSent
  // An earlier attempt has landed, and may have been edited since.
  if (!base && attempts > 1 && merge) return []
  const { record, conflicts } = base
    ? fieldsOf(declaration).merge(base, value, current.value)
    : { record: value, conflicts: [] }
  if (conflicts.length) throw new StuckError({ kind: 'conflict' })
  if (sameJson(record, current.value)) return []
  const home = await homeOf(store, intent)
  // Nothing that was sealed is written in the open.
  if (current.openedWith && !home.answerKey) throw refusal('audienceChanged', uri)
  const { there = [], elsewhere = [] } = Object.groupBy(copies.filter(exists), (row) =>
    row.uri === home.uri ? 'there' : 'elsewhere',
  )
  return [{ ...home, value: record, replaces: there[0] }, ...elsewhere.map(deletionOf)]
}
