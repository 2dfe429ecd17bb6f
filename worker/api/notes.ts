import { readCoHosts } from '../../src/domain/event/permissions.ts'
import { repoOf } from '../../src/domain/records/uris.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { type NoteKey, pageOfNotes } from '../catalog/notes.ts'
import { findEvent, findPeople } from '../catalog/views.ts'
import { tupleCursors } from './cursors.ts'
import { openMethod } from './method.ts'
import { knownEventParam } from './params.ts'

import { calendar } from '../../src/domain/generated/community.ts'

const cursors = tupleCursors<NoteKey>('notes', 'number', 'string')

export const getNotes = openMethod(calendar.getNotes.main, async (c, { eventUri, author, limit, cursor }) => {
  const { db } = c.var
  const uri = await knownEventParam(c, eventUri)
  const event = { uri, hosts: readCoHosts((await findEvent(db, uri))?.value) }
  const { notes, crowded, next } = await pageOfNotes(db, event, author, { limit, after: cursors.read(cursor) })
  const people = await findPeople(
    db,
    notes.map((note) => repoOf(note.uri)),
  )
  return { notes, people, crowded, since: next && writeInstant(next[0]), cursor: next && cursors.write(next) }
})
