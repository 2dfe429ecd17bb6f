import type { IndexedEvent } from '../../atproto/api/index-api.ts'
import type { RecordView } from '../../atproto/api/notes-api.ts'
import { readCoHosts } from '../../domain/event/permissions.ts'
import { eventOfNote, notesOn } from '../../domain/note/declarations.ts'
import { announcersOf } from '../../domain/note/note.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import { isLive, type LiveRow } from '../engine/records.ts'
import { INDEX_LAG } from '../rsvp/guest-lists.ts'
import { noteRowsBy } from './note-rows.ts'

/**
 * Stores some of an event's notes from the index. Of the public ones that the device held, those that `wouldBeListed` and
 * were not have been deleted or taken down. The PDS decides our own. Call it inside a transaction.
 */
export async function applyNotes(
  store: Store,
  eventUri: string,
  notes: RecordView[],
  askedAt: number,
  { by, wouldBeListed }: { by?: string[]; wouldBeListed?: (row: LiveRow) => boolean },
): Promise<void> {
  const updates = notes.map(({ uri, rev, cid, value }) => ({ uri, rev, record: { cid, value } }))
  if (updates.length) await ingest(store, updates, 'index', askedAt)
  const [listed, ours] = [new Set(notes.map(({ uri }) => uri)), await store.accounts.toCollection().primaryKeys()]
  const held = await (by
    ? noteRowsBy(store, eventUri, by)
    : store.records.where({ eventUri: notesOn(eventUri) }).toArray())
  const gone = held
    .filter(isLive)
    .filter((row) => !row.openedWith && !listed.has(row.uri) && !ours.includes(row.did))
    .filter((row) => row.storedAt < askedAt - INDEX_LAG && (wouldBeListed?.(row) ?? true))
  if (gone.length) await store.records.bulkDelete(gone.map(({ uri }) => uri))
}

/** Stores the notes that come with some events, which are all that their hosts have written on them. */
export async function applyHostsNotes(
  store: Store,
  events: IndexedEvent[],
  notes: RecordView[],
  askedAt: number,
): Promise<void> {
  const byEvent = Map.groupBy(notes, ({ value }) => eventOfNote(value))
  const applying = events.map(({ uri: written, value }) => {
    const uri = canonicalEventUri(written)
    return applyNotes(store, uri, byEvent.get(uri) ?? [], askedAt, {
      by: announcersOf({ uri, hosts: readCoHosts(value) }),
    })
  })
  await Promise.all(applying)
}
