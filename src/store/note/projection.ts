// The latest announcement of each event, for the calendar's rows, which cannot each go and read the notes.
import { notesOn } from '../../domain/note/declarations.ts'
import { announcementsIn, announcersOf, type Note } from '../../domain/note/note.ts'
import { SEALED_NOTE } from '../../domain/records/nsids.ts'
import { isEventForm } from '../../domain/records/registry.ts'
import { withoutFragment } from '../../domain/records/uris.ts'
import { DAY } from '../../lib/time/instants.ts'
import { rowsIn } from '../engine/changes.ts'
import { Store } from '../engine/database.ts'
import { type Projection, shownChanges } from '../engine/views.ts'
import { hides, socialGraphOf } from '../people/social-graph.ts'
import { heldNotes, isNoteChange, notedEvent, noteRowsBy } from './note-rows.ts'

const VIEW = 'announcement'
/** After this it is left to the event's page, and so a long history adds nothing to a launch. */
const FRESH_FOR = 60 * DAY

export type Announcement = Pick<Note, 'id' | 'author' | 'text'>

async function latestOn(store: Store, eventUri: string, viewer: string): Promise<Note | undefined> {
  const event = await notedEvent(store, eventUri, viewer)
  const rows = await noteRowsBy(store, eventUri, announcersOf(event))
  return announcementsIn(event, await heldNotes(store, event, viewer, rows))[0]
}

export const announcementProjection: Projection = {
  name: VIEW,
  version: 1,
  views: [VIEW],
  sources: {
    // Who its hosts are, and whose notes count, is in the event. With neither co-hosts nor a seal, its URI says all.
    records: (changes) =>
      rowsIn(changes).flatMap(({ collection, eventUri, value }) =>
        isEventForm(collection) && eventUri && (value?.hosts ?? value?.$seal) ? notesOn(eventUri) : [],
      ),
    outbox: (changes) =>
      rowsIn(shownChanges(changes))
        .filter(isNoteChange)
        .map(({ eventUri }) => notesOn(eventUri)),
    sealKeys: async (_, store) =>
      (await store.records.where({ collection: SEALED_NOTE }).toArray()).flatMap(({ eventUri }) => eventUri ?? []),
  },
  async derive(store, viewer, subjects) {
    const rows = subjects.map(async (subject) => {
      const note = await latestOn(store, withoutFragment(subject), viewer)
      if (!note) return []
      const value: Announcement = { id: note.id, author: note.author, text: note.text }
      return { view: VIEW, subject, position: 0, until: note.at + FRESH_FOR, value }
    })
    return (await Promise.all(rows)).flat()
  },
}

/** By event, but for those by people whom the account has hidden. */
export async function freshAnnouncements(store: Store, account: string): Promise<Record<string, Announcement>> {
  const rows = await store.views
    .where('[view+account+until]')
    .between([VIEW, account, Date.now()], [VIEW, account, Infinity])
    .toArray()
  if (!rows.length) return {}
  const graph = await socialGraphOf(store, account)
  const shown = rows.map(({ subject, value }) => [withoutFragment(subject), value as Announcement] as const)
  return Object.fromEntries(shown.filter(([, { author }]) => !hides(graph, author)))
}
