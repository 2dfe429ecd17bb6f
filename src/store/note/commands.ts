import { recordCid } from '../../domain/attest/crypto/dag-cbor.ts'
import { can } from '../../domain/event/permissions.ts'
import { NOTE_LIMITS, type NoteRuling } from '../../domain/note/note.ts'
import {
  type NoteDraft,
  NoteError,
  rewriteNote,
  type StrongRef,
  writeNote,
  writeRuling,
} from '../../domain/note/write-note.ts'
import { newRecordKey } from '../../domain/records/keys.ts'
import { NOTE, NOTE_RULING } from '../../domain/records/nsids.ts'
import { recordUri } from '../../domain/records/uris.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import { Store } from '../engine/database.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { queueRecords, type RecordChange } from '../outbox/queue-records.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { everyNoteIn, type ShownNote, type Thread, threadOf } from './thread.ts'

/** The version on show. An event that has not been sent has the CID that its PDS will give it. */
async function versionOf({ uri, subject, value }: ShownEvent): Promise<StrongRef> {
  return { uri, cid: subject?.cid ?? (await recordCid(value ?? {})) }
}

/** It is sealed, when it is sent, with the key to the event's answers. So it is exactly as private as they are. */
function queue(store: Store, shown: ShownEvent, change: Pick<RecordChange, 'uri' | 'value' | 'base'>, now: number) {
  const { viewer, uri: eventUri, event, value } = shown
  return queueRecords(
    store,
    viewer,
    [{ ...change, eventUri, title: event.name, answerKey: sealOf(value)?.answerKeys[0] }],
    now,
  )
}

/** Why the viewer cannot write on the event, if they cannot. */
export function whyNoNotes(shown: ShownEvent, { isClosed }: Pick<Thread, 'isClosed'>): NoteError['reason'] | undefined {
  if (shown.removed || shown.locked || sealOf(shown.value)?.answerKeys.length === 0) return 'unavailable'
  return isClosed && !can(shown.viewer, 'announce', shown) ? 'closed' : undefined
}

/** Queues a comment, a reply or, for a host, an announcement. */
export async function postNote(
  store: Store,
  shown: ShownEvent,
  draft: NoteDraft,
  now: number,
  replyTo?: ShownNote,
): Promise<void> {
  const { viewer, uri: eventUri } = shown
  const parent = replyTo && { uri: replyTo.id, cid: replyTo.cid ?? (await recordCid(replyTo.value)) }
  const value = writeNote(draft, await versionOf(shown), parent, now)
  await writeWithEviction(store, ['outbox', 'settings'], async () => {
    const thread = await threadOf(store, eventUri, viewer, { limit: 0 })
    const recent = everyNoteIn(thread).filter(({ author, at }) => author === viewer && Math.abs(now - at) < MINUTE)
    const refusal = whyNoNotes(shown, thread) ?? (recent.length >= NOTE_LIMITS.perMinute ? 'tooFast' : undefined)
    if (refusal) throw new NoteError(refusal)
    await queue(store, shown, { uri: recordUri({ repo: viewer, collection: NOTE, rkey: newRecordKey() }), value }, now)
  })
}

/** An edit is sent to the event's present audience, so a note that was written for a smaller one stays as it is. */
export const mayEdit = ({ value, viewer }: ShownEvent, { author, answerKey, delivery }: ShownNote): boolean =>
  author === viewer && (!answerKey || !!delivery || !!sealOf(value)?.answerKeys.includes(answerKey))

export async function editNote(
  store: Store,
  shown: ShownEvent,
  note: ShownNote,
  draft: NoteDraft,
  now: number,
): Promise<void> {
  if (!mayEdit(shown, note)) throw new NoteError('unavailable')
  await queue(store, shown, { uri: note.id, base: note.value, value: rewriteNote(note.value, draft, now) }, now)
}

export const deleteNote = (store: Store, shown: ShownEvent, { id, value }: ShownNote, now: number): Promise<void> =>
  queue(store, shown, { uri: id, base: value, value: null }, now)

/** Queues a host's ruling: to hide or show a note, or to close or open the comments. */
export async function rule(
  store: Store,
  shown: ShownEvent,
  ruling: Pick<NoteRuling, 'action' | 'note'>,
  now: number,
): Promise<void> {
  if (!can(shown.viewer, 'announce', shown)) throw new RangeError('Only a host can rule on notes')
  const uri = recordUri({ repo: shown.viewer, collection: NOTE_RULING, rkey: newRecordKey() })
  await queue(store, shown, { uri, value: writeRuling(ruling, await versionOf(shown), now) }, now)
}
