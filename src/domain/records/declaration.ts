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
  /** In the author's repository in the clear, there but encrypted, or at the Worker. */
  storage: 'repository' | 'encrypted' | 'server'
  /** The collection whose records these are in an older or a private form. */
  formOf?: string
  /** Muster deletes these records, and never writes one. */
  deleteOnly?: true
  /** The canonical URI of what a record is about, if that is not the record itself. The value is absent while unknown. */
  subject?: (uri: string, value: JsonObject | undefined) => string | undefined
  /** The account that a record is addressed to. That account's devices want it. */
  recipient?: (value: JsonObject) => string | undefined
  /** The queue that a record stands in. It keeps its time of arrival for as long as this stays the same. */
  queue?: (value: JsonObject) => string | undefined
  /** Who else wants a record, besides its author, its recipient and whoever has the key to it. */
  wantedFor: Interest[]
  /** For records that people edit after making them: how this device's version merges with another's. */
  merge?: (base: JsonObject, mine: JsonObject, theirs: JsonObject) => Merge
  /** Once it is there, a record is never written over. */
  writeOnce?: true
  /** The projections whose views of the subject change with a record. */
  projections: string[]
  /** Present if the Worker's index mirrors the collection. */
  index?: {
    /** The crawler saves its progress as this number, so give a new collection the next one. */
    position: number
    maxLength?: number
    /** Why the index cannot use a record, if it cannot. */
    problem?: (uri: string, value: JsonObject) => string | undefined
  }
}
