import { type JsonObject, objectsOf, textOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { can, type HostedEvent } from '../event/permissions.ts'
import { NOTE, NOTE_RULING, readToken, SEALED_NOTE } from '../records/nsids.ts'
import { blobCid, type Picture } from '../records/pictures.ts'
import { timeOfRevision } from '../records/revisions.ts'
import { addressOf, recordUri, referencedUri, repoOf } from '../records/uris.ts'

export const NOTE_LIMITS = {
  text: 2000,
  images: 4,
  alt: 1000,
  /** How many the app lets one account write on one event in a minute. */
  perMinute: 5,
  /** How many of one guest's show before the rest are asked for. */
  perAuthor: 10,
}

const RULINGS = ['hide', 'show', 'close', 'open'] as const

/** A note or a ruling as someone wrote it. */
export interface Written {
  uri: string
  value: JsonObject
  /** The revision of its repository. Absent while it is unsent. */
  rev?: string
}

interface Entry {
  /** Its URI in the open, whether or not it is sealed. */
  id: string
  author: string
  at: number
}

export interface Note extends Entry {
  text: string
  /** The ID of the note that it answers. */
  replyTo?: string
  images: Picture[]
  isEdited: boolean
}

export interface NoteRuling extends Entry {
  action: (typeof RULINGS)[number]
  /** The ID of the note to hide or show. */
  note?: string
}

export const noteIdOf = (uri: string): string => recordUri({ ...addressOf(uri), collection: NOTE })

function readNoteId(reference: unknown): string | undefined {
  const uri = referencedUri(reference, (collection) => collection === NOTE || collection === SEALED_NOTE)
  return uri && noteIdOf(uri)
}

/** A date in the future would keep a note on top, so none counts as later than its commit. */
export const writtenAt = ({ value, rev = '' }: Omit<Written, 'uri'>): number =>
  Math.min(readInstant(value.createdAt) ?? 0, timeOfRevision(rev) ?? Infinity)

/** Undefined unless it is a note with words or a picture. */
export function readNote(written: Written): Note | undefined {
  const { uri, value } = written
  const text = textOf(value.text, NOTE_LIMITS.text) ?? ''
  const images = objectsOf(value.images)
    .slice(0, NOTE_LIMITS.images)
    .flatMap(({ image, alt }) => {
      const cid = blobCid(image)
      return cid ? { cid, alt: textOf(alt, NOTE_LIMITS.alt) } : []
    })
  if (value.$type !== NOTE || (!text && !images.length)) return undefined
  const entry = { id: noteIdOf(uri), author: repoOf(uri), at: writtenAt(written) }
  return { ...entry, text, images, replyTo: readNoteId(value.replyTo), isEdited: !!value.editedAt }
}

function readRuling(written: Written): NoteRuling | undefined {
  const { uri, value } = written
  const action = value.$type === NOTE_RULING && readToken(value.action, RULINGS)
  return action
    ? { id: uri, author: repoOf(uri), at: writtenAt(written), action, note: readNoteId(value.note) }
    : undefined
}

export const isAnnouncement = ({ author, replyTo }: Note, event: HostedEvent): boolean =>
  !replyTo && can(author, 'announce', event)

/** What the hosts have ruled. The latest word on each matter counts, whichever of them gave it. */
export function rulingsOn(event: HostedEvent, all: Written[]): { hidden: Set<string>; closedAt?: number } {
  const rulings = all
    .flatMap((written) => readRuling(written) ?? [])
    .filter(({ author }) => can(author, 'announce', event))
    .toSorted((a, b) => a.at - b.at || (a.id < b.id ? -1 : 1))
  const hidden = new Set<string>()
  let closedAt: number | undefined
  for (const { action, at, note = '' } of rulings) {
    if (action === 'close') closedAt ??= at
    else if (action === 'open') closedAt = undefined
    else if (action === 'show') hidden.delete(note)
    // A co-host cannot silence the event's owner.
    else if (!can(repoOf(note), 'edit', event)) hidden.add(note)
  }
  return { hidden, closedAt }
}

export const newestFirst = (a: Entry, b: Entry): number => b.at - a.at || (a.id < b.id ? 1 : -1)

/** The announcements that stand, newest first. */
export function announcementsIn(event: HostedEvent, all: Written[]): Note[] {
  const { hidden } = rulingsOn(event, all)
  return all
    .flatMap((written) => readNote(written) ?? [])
    .filter((note) => isAnnouncement(note, event) && !hidden.has(note.id))
    .toSorted(newestFirst)
}

/** The DIDs whose notes can be announcements. */
export const announcersOf = (event: HostedEvent): string[] =>
  [...new Set([repoOf(event.uri), ...(event.hosts ?? []).map(({ did }) => did)])].filter((did) =>
    can(did, 'announce', event),
  )
