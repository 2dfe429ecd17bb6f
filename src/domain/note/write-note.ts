import { compact, type JsonObject } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { NOTE, NOTE_RULING } from '../records/nsids.ts'
import { NOTE_LIMITS, type NoteRuling } from './note.ts'

export interface StrongRef {
  uri: string
  cid: string
}

/** What a person has put into a note. */
export interface NoteDraft {
  text: string
  facets?: JsonObject[]
  /** As the record has them. */
  images?: JsonObject[]
  /** A self-label for its pictures. */
  warning?: string
}

export class NoteError extends Error {
  override readonly name = 'NoteError'
  readonly reason: 'empty' | 'tooLong' | 'tooManyImages' | 'tooFast' | 'closed' | 'unavailable'

  constructor(reason: NoteError['reason']) {
    super(`The note cannot be written: ${reason}`)
    this.reason = reason
  }
}

function contentsOf({ text: typed, facets = [], images = [], warning }: NoteDraft): JsonObject {
  const text = typed.trim()
  if (!text && !images.length) throw new NoteError('empty')
  if (text.length > NOTE_LIMITS.text) throw new NoteError('tooLong')
  if (images.length > NOTE_LIMITS.images) throw new NoteError('tooManyImages')
  return {
    text,
    facets: facets.length ? facets : undefined,
    images: images.length ? images : undefined,
    labels:
      images.length && warning ? { $type: 'com.atproto.label.defs#selfLabels', values: [{ val: warning }] } : undefined,
  }
}

export const writeNote = (
  draft: NoteDraft,
  subject: StrongRef,
  replyTo: StrongRef | undefined,
  now: number,
): JsonObject => compact({ $type: NOTE, subject, replyTo, ...contentsOf(draft), createdAt: writeInstant(now) })

/** Fields that Muster does not know stay. */
export const rewriteNote = (base: JsonObject, draft: NoteDraft, now: number): JsonObject =>
  compact({ ...base, ...contentsOf(draft), editedAt: writeInstant(now) })

export const writeRuling = (
  { action, note }: Pick<NoteRuling, 'action' | 'note'>,
  subject: StrongRef,
  now: number,
): JsonObject => compact({ $type: NOTE_RULING, subject, action, note, createdAt: writeInstant(now) })
