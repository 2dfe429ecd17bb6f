import { type HostedEvent, readCoHosts } from '../../domain/event/permissions.ts'
import { notesOn } from '../../domain/note/declarations.ts'
import { noteIdOf, type Written } from '../../domain/note/note.ts'
import { NOTE, NOTE_RULING } from '../../domain/records/nsids.ts'
import { addressOf, repoOf } from '../../domain/records/uris.ts'
import { type Seal, sealOf } from '../../domain/sealed/seal.ts'
import { readableRows, rowsSeenBy } from '../account/access.ts'
import { Store } from '../engine/database.ts'
import type { Intent, RecordIntent } from '../engine/intents.ts'
import { isLive } from '../engine/records.ts'
import type { RecordRow } from '../engine/rows.ts'
import { copiesOfEvent } from '../event/event-rows.ts'
import { allIntentsFor } from '../outbox/outbox.ts'
import { type Delivery, deliveryOf, eventRow, invitedRows } from '../outbox/overlay.ts'

export interface HeldNote extends Written {
  cid?: string
  delivery?: Delivery
  /** The key that it is, or is to be, sealed with. */
  answerKey?: string
}

/** An event, as far as it decides whose notes count. */
export interface NotedEvent extends HostedEvent {
  seal?: Seal
}

export async function notedEvent(store: Store, uri: string, viewer: string): Promise<NotedEvent> {
  const value = eventRow(await rowsSeenBy(store, viewer, await copiesOfEvent(store, uri)))?.value
  return { uri, hosts: readCoHosts(value), seal: sealOf(value) }
}

export const isNoteChange = (intent: Intent): intent is RecordIntent & { eventUri: string } =>
  intent.kind === 'record' && [NOTE, NOTE_RULING].includes(addressOf(intent.uri).collection)

export const noteRowsBy = async (store: Store, eventUri: string, dids: string[]): Promise<RecordRow[]> =>
  (
    await Promise.all(
      dids.map((did) =>
        store.records
          .where('[eventUri+did]')
          .equals([notesOn(eventUri), did])
          .toArray(),
      ),
    )
  ).flat()

/** Those of the rows that the viewer may read and that count, with the viewer's unsent changes laid over them. */
export async function heldNotes(
  store: Store,
  event: NotedEvent,
  viewer: string,
  rows: RecordRow[],
): Promise<HeldNote[]> {
  const [readable, intents] = await Promise.all([
    readableRows(store, viewer, rows),
    allIntentsFor(store, viewer, event.uri),
  ])
  const counting = new Set(invitedRows(readable, repoOf(event.uri), event.seal))
  const held = new Map<string, HeldNote>()
  for (const row of readable.filter(isLive)) {
    const { uri, did, value, rev, cid, openedWith: answerKey } = row
    if (counting.has(row) || did === viewer) held.set(noteIdOf(uri), { uri, value, rev, cid, answerKey })
  }
  for (const intent of intents.filter(isNoteChange)) {
    const { uri, value, answerKey } = intent
    if (value) held.set(noteIdOf(uri), { uri, value, answerKey, delivery: deliveryOf([intent]) })
    else held.delete(noteIdOf(uri))
  }
  return [...held.values()]
}
