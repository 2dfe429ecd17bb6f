import type { JsonObject } from '../../lib/json.ts'

/**
 * A reason for a device to store someone else's record without having asked for it:
 * - `subject`: it is about something that the device keeps, such as an event in the calendar or one that was opened;
 * - `host`: its author hosts such an event;
 * - `guest`: its author has answered an event that is hosted from this device;
 * - `follow`: someone on this device follows its author.
 */
export type Interest = 'subject' | 'host' | 'guest' | 'follow'

export interface Merge {
  /** Both sides' changes, with mine where they clash. */
  record: JsonObject
  /** The fields that both sides changed, differently. */
  conflicts: string[]
}

/** All that the device and the Worker need to know to store, send and follow one collection. */
export interface Declaration {
  nsid: string
  /**
   * In the author's repository in the clear, there but encrypted, or at the Worker. What is `foreign` belongs to another
   * app or service: Muster writes it when asked, and neither follows it on the stream nor catches up on it.
   */
  storage: 'repository' | 'encrypted' | 'server' | 'foreign'
  /** For a foreign one, the OAuth scope that writing takes. It is asked for when it is first needed. */
  scope?: string
  /** Where a record goes, under the same key, while it is sealed. */
  sealedIn?: string
  /** Which of an event's keys opens an encrypted one. Only the host writes with the key for `events`. */
  opensWith?: 'events' | 'answers'
  /** The collection whose records these are in an older or a private form. */
  formOf?: string
  /** Muster deletes these records, and never writes one. */
  deleteOnly?: true
  /**
   * The canonical URI of what a record is about, if that is not the record itself. The value is absent while unknown.
   * A fragment files records apart, so that reading all else about the subject does not go through them.
   */
  subject?: (uri: string, value: JsonObject | undefined) => string | undefined
  /** The account that a record is addressed to. That account's devices want it. */
  recipient?: (value: JsonObject) => string | undefined
  /** The queue that a record stands in. It keeps its time of arrival for as long as this stays the same. */
  queue?: (value: JsonObject) => string | undefined
  /** Who else wants a record, besides its author, its recipient and whoever has the key to it. */
  wantedFor: Interest[]
  /** Of other people's records about one subject, how many a device keeps when it prunes. The last keys stay. */
  keptAtMost?: { byAuthor: number; inAll: number }
  /** For records that people edit after making them: how this device's version merges with another's. */
  merge?: (base: JsonObject, mine: JsonObject, theirs: JsonObject) => Merge
  /** Keys that only make sense with another, and merge as one field under its name. Null is for one that never conflicts. */
  partOf?: Record<string, string | null>
  /** Once it is there, a record is never written over. */
  writeOnce?: true
  /** The projections whose views of the subject change with a record. */
  projections: string[]
  /** Present if the Worker's index mirrors the collection. */
  index?: {
    /** The crawler saves its progress as this number, so give a new collection the next one. */
    position: number
    maxLength?: number
    /** What a record is looked up by, if no view is derived from it. For an encrypted one, this is all that is kept. */
    filedUnder?: (value: JsonObject) => string | undefined
    /** Why the index cannot use a record, if it cannot. */
    problem?: (uri: string, value: JsonObject) => string | undefined
  }
}
