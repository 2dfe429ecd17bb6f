import type { JsonObject } from '../../lib/json.ts'
import { mergeRecord } from '../editing/merge-record.ts'
import type { Declaration } from '../records/declaration.ts'
import { isEventCollection, NOTE, NOTE_RULING, SEALED_EVENT, SEALED_NOTE } from '../records/nsids.ts'
import { canonicalEventUri, referencedUri } from '../records/uris.ts'
import { readTag } from '../sealed/seal.ts'

/** The canonical URI of the event that a note or a ruling is on. */
export function eventOfNote(value: JsonObject | undefined): string | undefined {
  const uri = referencedUri(
    value?.subject,
    (collection) => isEventCollection(collection) || collection === SEALED_EVENT,
  )
  return uri && canonicalEventUri(uri)
}

/** An event can have thousands of notes, so they are filed apart from its other records. */
export const notesOn = (eventUri: string): string => `${eventUri}#notes`

const inAnyForm = {
  subject(_uri, value) {
    const eventUri = eventOfNote(value)
    return eventUri && notesOn(eventUri)
  },
  wantedFor: ['subject'],
  keptAtMost: { byAuthor: 200, inAll: 1000 },
  projections: ['announcement'],
} satisfies Partial<Declaration>

const indexed = {
  maxLength: 20_000,
  filedUnder: eventOfNote,
  problem: (_uri: string, value: JsonObject) => (eventOfNote(value) ? undefined : 'notOnAnEvent'),
}

export const note: Declaration = {
  ...inAnyForm,
  nsid: NOTE,
  storage: 'repository',
  sealedIn: SEALED_NOTE,
  merge: mergeRecord,
  partOf: { facets: 'text', labels: 'images', editedAt: null },
  index: { ...indexed, position: 7 },
}

export const noteRuling: Declaration = { ...note, nsid: NOTE_RULING, index: { ...indexed, position: 8 } }

/** It holds a note or a ruling, and does not say which. */
export const sealedNote: Declaration = {
  ...inAnyForm,
  nsid: SEALED_NOTE,
  storage: 'encrypted',
  opensWith: 'answers',
  index: { position: 9, filedUnder: readTag },
}
