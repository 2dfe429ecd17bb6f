import type { ReferencedPlaces } from '../../domain/place/place.ts'
import type { Declaration } from '../../domain/records/declaration.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { readTag, unsealed } from '../../domain/sealed/seal.ts'
import { compact, type JsonObject } from '../../lib/json.ts'
import type { Opened, RecordRow } from './rows.ts'

/** What the network says of one record at one revision of its repository. */
export interface RecordUpdate {
  uri: string
  rev: string
  /** Absent if the record is gone. */
  record?: { cid: string; value: JsonObject }
  /** What a sealed record holds, if this device has just written it. */
  opened?: Opened
  places?: ReferencedPlaces
  streamedAt?: number
  /** The index's word on when an RSVP arrived, which beats the device's own. */
  seenAt?: number
  /** From an export: the whole row, as another device had it. */
  restored?: RecordRow
}

/** Who brings an update. A `pds` is asked for its revision and then for the record, so it wins a tie. */
export type Source = 'pds' | 'index' | 'stream' | 'export'

function contentsAfter(known: RecordRow | undefined, { record, opened }: RecordUpdate, { storage }: Declaration) {
  const { cid, value, picture, pictures, openedWith, unopened, envelope } = known ?? {}
  if (record && storage !== 'encrypted') {
    // Otherwise a public record could pass itself off as a private one.
    return record.value.$seal ? { ...record, value: unsealed(record.value) } : record
  }
  if (record && opened) return { cid: record.cid, ...opened }
  if (!record || record.cid === cid) return { cid, value, picture, pictures, openedWith, unopened, envelope }
  return { cid: record.cid, value, picture, pictures, openedWith, unopened: 'new' as const, envelope: record.value }
}

/** What a declaration reads from a value. A record that stays in the same queue keeps its time of arrival. */
function filing(declaration: Declaration, uri: string, value: JsonObject | undefined, known: RecordRow | undefined) {
  const queue = value && declaration.queue?.(value)
  const keepsPlace = !!known?.value && !known.deleted && queue === declaration.queue?.(known.value)
  return {
    eventUri: declaration.subject?.(uri, value),
    recipient: value && declaration.recipient?.(value),
    seenAt: (arrivedAt: number) => (queue ? ((keepsPlace ? known.seenAt : undefined) ?? arrivedAt) : undefined),
  }
}

/** The row once the device's keys have been tried. A locked event keeps its last readable version; an answer does not. */
export function afterOpening(declaration: Declaration, row: RecordRow, opened: Opened | undefined): RecordRow {
  if (!opened) return compact({ ...row, unopened: 'locked', ...(declaration.queue && { value: undefined }) })
  const { seenAt, ...filed } = filing(declaration, row.uri, opened.value, row)
  const open = { picture: undefined, pictures: undefined, ...opened, unopened: undefined, envelope: undefined }
  return compact({ ...row, ...open, ...filed, seenAt: seenAt(row.streamedAt ?? row.storedAt) })
}

/** The row after an update, if that changes it. An older revision never replaces a newer one, and a delete leaves a row. */
export function nextRow(
  declaration: Declaration,
  known: RecordRow | undefined,
  update: RecordUpdate,
  source: Source,
  now: number,
): RecordRow | undefined {
  const { uri, rev, record, restored } = update
  if (known && (source === 'pds' ? rev < known.rev : rev <= known.rev)) {
    const { places = known.places, seenAt = known.seenAt } = update
    const addsToIt = known.cid === record?.cid && ((places && !known.places) || seenAt !== known.seenAt)
    return addsToIt ? compact({ ...known, places, seenAt }) : undefined
  }
  if (restored) return { ...restored, rev }
  const { repo: did, collection } = addressOf(uri)
  const contents = contentsAfter(known, update, declaration)
  const { seenAt, ...filed } = filing(declaration, uri, contents.value, known)
  const arrivedAt = seenAt(update.streamedAt ?? now)
  return compact<RecordRow>({
    uri,
    did,
    collection,
    rev,
    ...contents,
    ...filed,
    deleted: record ? undefined : true,
    seenAt: arrivedAt && (update.seenAt ?? arrivedAt),
    places: update.places ?? known?.places,
    alias: known?.alias,
    tag: declaration.opensWith && record && readTag(record.value),
    storedAt: now,
    streamedAt: update.streamedAt ?? known?.streamedAt,
  })
}
