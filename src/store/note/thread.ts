import { can } from '../../domain/event/permissions.ts'
import { type Restriction, restrictionOn } from '../../domain/moderation/restrictions.ts'
import { notesOn } from '../../domain/note/declarations.ts'
import { announcersOf, isAnnouncement, type Note, noteIdOf, readNote, rulingsOn } from '../../domain/note/note.ts'
import { type Conversation, conversationsOf, takeTurns } from '../../domain/note/thread.ts'
import { repoOf } from '../../domain/records/uris.ts'
import { Store } from '../engine/database.ts'
import { isLive, recordsAt } from '../engine/records.ts'
import { hides, socialGraphOf } from '../people/social-graph.ts'
import { type HeldNote, heldNotes, notedEvent, type NotedEvent } from './note-rows.ts'

export interface ShownNote extends Note, Pick<HeldNote, 'uri' | 'value' | 'cid' | 'delivery' | 'answerKey'> {
  isByHost: boolean
  /** A host has hidden it. Only the hosts and its author still see it. */
  isHidden: boolean
  restriction: Restriction
}

export interface Thread {
  /** Newest first, each with its replies. */
  announcements: Conversation<ShownNote>[]
  comments: Conversation<ShownNote>[]
  isClosed: boolean
  /** The guests of whose notes only the latest few are here. */
  crowded: string[]
  /** The device has earlier ones. */
  hasMore: boolean
}

export interface Extent {
  /** How many of the guests' notes are read. */
  limit: number
  /** The guests who are shown however much they have written. */
  inFull?: string[]
}

/** Goes by their keys, so that an event with thousands of notes has only those read that are to be shown. */
async function latestRows(store: Store, event: NotedEvent, viewer: string, { limit, inFull = [] }: Extent) {
  const uris = await store.records.where({ eventUri: notesOn(event.uri) }).primaryKeys()
  const keyed = uris.map((uri) => ({ uri, author: repoOf(uri), key: uri.slice(uri.lastIndexOf('/')) }))
  const always = [...announcersOf(event), viewer]
  const ofGuests = keyed.filter(({ author }) => !always.includes(author)).toSorted((a, b) => (a.key < b.key ? 1 : -1))
  const { taken, crowded, isWhole } = takeTurns(ofGuests, limit, inFull)
  const rows = await recordsAt(
    store,
    [...keyed.filter(({ author }) => always.includes(author)), ...taken].map(({ uri }) => uri),
  )
  const answered = new Set(rows.filter(isLive).flatMap((row) => readNote(row)?.replyTo ?? []))
  for (const { uri } of rows) answered.delete(noteIdOf(uri))
  const parents = await recordsAt(
    store,
    [...answered].flatMap((id) => store.model.registry.addressesOf(id)),
  )
  return {
    rows: [...rows, ...parents.filter(({ eventUri }) => eventUri === notesOn(event.uri))],
    crowded,
    hasMore: !isWhole,
  }
}

/** An event's notes as one account should see them. */
export function threadOf(store: Store, eventUri: string, viewer: string, extent: Extent): Promise<Thread> {
  return store.read(['records', 'settings'], async () => {
    const [event, graph, restrictions] = await Promise.all([
      notedEvent(store, eventUri, viewer),
      socialGraphOf(store, viewer),
      store.setting('restrictions'),
    ])
    const { rows, crowded, hasMore } = await latestRows(store, event, viewer, extent)
    const held = await heldNotes(store, event, viewer, rows)
    const { hidden, closedAt = Infinity } = rulingsOn(event, held)
    const notes = held.flatMap((each): ShownNote | [] => {
      const note = readNote(each)
      if (!note) return []
      const isByHost = can(note.author, 'announce', event)
      const isHidden = hidden.has(note.id) || (!isByHost && note.at > closedAt)
      const restriction = restrictionOn(restrictions, each.uri, { viewer, now: Date.now() })
      const isWithheld =
        hides(graph, note.author) || restriction.isHidden || (isHidden && !can(viewer, 'announce', event))
      return isWithheld && note.author !== viewer ? [] : { ...each, ...note, isByHost, isHidden, restriction }
    })
    const { announcements = [], comments = [] } = Object.groupBy(conversationsOf(notes), (note) =>
      isAnnouncement(note, event) ? 'announcements' : 'comments',
    )
    return {
      announcements,
      comments,
      isClosed: closedAt < Infinity,
      crowded: crowded.filter((did) => !hides(graph, did)),
      hasMore,
    }
  })
}

export const everyNoteIn = ({ announcements, comments }: Thread): ShownNote[] =>
  [...announcements, ...comments].flatMap((conversation) => [conversation, ...conversation.replies])

/** Whether the device has heard of any note on the event. */
export const hasNotes = async (store: Store, eventUri: string): Promise<boolean> =>
  !!(await store.records.where({ eventUri: notesOn(eventUri) }).first())
