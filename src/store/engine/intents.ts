import type { Offer } from '../../domain/attest/read-offer.ts'
import type { StatusLabels } from '../../domain/editing/status-label.ts'
import type { Visibility } from '../../domain/editing/visibility.ts'
import type { Discretion } from '../../domain/rsvp/discreet.ts'
import type { RsvpStatus } from '../../domain/rsvp/rsvp.ts'
import type { Audience } from '../../domain/sealed/seal.ts'
import type { JsonObject } from '../../lib/json.ts'

export type RefusalReason =
  | 'invalid'
  | 'tooLarge'
  | 'pictureMissing'
  | 'eventMissing'
  | 'keyMissing'
  | 'followerKeyMissing'
  | 'audienceChanged'
  | 'tooManyInvitations'
  | 'permissionMissing'
  | 'forbidden'
  | 'other'

/** An answer and who sees it. `guests` are those who can open its sealed event. */
export interface AnswerState {
  status: RsvpStatus
  seenBy: Discretion | 'guests' | 'public'
}

/** Why an intent needs the person before it can be sent. */
export type Problem =
  | { kind: 'refused'; reason: RefusalReason; detail: string }
  | { kind: 'conflict' }
  | { kind: 'deletedElsewhere' }
  /** What is to be deleted has been changed since. */
  | { kind: 'editedElsewhere' }
  /** Merging would show this edit, or one from elsewhere, to more people than it was written for. */
  | {
      kind: 'wouldExpose'
      edit: 'mine' | 'theirs'
      visibility: Visibility
      /** The fields that were taken from the other side of a conflict. */
      taken?: string[]
    }
  | { kind: 'answeredElsewhere'; status: RsvpStatus; seenBy?: AnswerState['seenBy'] }
  | { kind: 'withdrawnElsewhere' }
  /** The event has a new audience, so the answer would be seen by people whom it was not meant for. */
  | { kind: 'newAudience'; audience: Audience | 'public' }
  /** It may have been sent before and then undone, which leaves no trace in a repository. */
  | { kind: 'maybeUndone'; restored: boolean }

export interface Queued {
  /** Rises in the order that things were done. */
  id: number
  account: string
  /** The name of the event or badge, for the list of unsent changes. */
  title: string
  queuedAt: number
  /** Once above zero the write may have landed, so later changes queue behind it instead of replacing it. */
  attempts: number
  notBefore?: number
  /** Why the last attempt failed, if it will be tried again. */
  lastError?: string
  /** Intents that share this are written in one commit. */
  batch?: number
  problem?: Problem
  /**
   * It may have been written without this device hearing so: its reply was lost, or it came from an export. It was not
   * if the repository is still at `rev`.
   */
  maybeSent?: { rev: string; restored?: true }
}

interface AboutEvent extends Queued {
  /** Canonical. */
  eventUri: string
}

interface EventChange extends AboutEvent {
  /** In a change to a series: the date that the person worked on, or another that the change was carried to. */
  part?: 'lead' | 'carried'
}

export interface SaveIntent extends EventChange {
  kind: 'save'
  value: JsonObject
  /** The record that the person edited. Absent for a new event. */
  base?: JsonObject
  /** For a new event, what to merge from if it is there after all: an earlier attempt, or the version that was deleted. */
  firstSent?: JsonObject
}

export interface DeleteIntent extends EventChange {
  kind: 'delete'
  /** The versions that the person knew of. Absent if they could not read it, and then any version is deleted. */
  seen?: JsonObject[]
  /** The unsent edits and answers that it made pointless. They return if it is discarded. */
  displaced?: Intent[]
}

/** "My answer is this." Which records that takes is worked out when it is sent. */
export interface AnswerIntent extends AboutEvent {
  kind: 'answer'
  /** Null withdraws the answer. */
  status: RsvpStatus | null
  /** The answer that the person had, and those of theirs that may have landed since. Null is none. */
  seen?: (AnswerState | null)[]
  /** What the first release stored in place of `seen`. */
  replaces?: RsvpStatus | null
  /** The version that they saw. Absent for their own unsent event, whose CID is not known yet. */
  subject?: { uri: string; cid: string }
  /** The Worker is to hold it, in place of their repository. */
  discretion?: Discretion
  /** The event is sealed, and the answer is to be too. */
  answerKey?: string
  /** Whom the event was sealed for. */
  audience?: Audience
  /** It also accepts the owner's invitation to co-host. */
  hosting?: true
  /** Used if they have no RSVP to update. */
  rkey: string
  /** A confirmation to claim: its signed record is written in place of a plain answer. */
  offer?: Offer
}

/** Puts or deletes any other record, wherever its declaration says that it is kept. */
export interface RecordIntent extends Queued {
  kind: 'record'
  uri: string
  /** Null deletes. */
  value: JsonObject | null
  /** The record that the person edited, if they did. */
  base?: JsonObject
  /** As for an event. */
  firstSent?: JsonObject
  /** For a delete, the versions that the person knew of. If absent, any version is deleted. */
  seen?: JsonObject[]
  /** For a delete, the unsent changes that it made pointless. They return if it is discarded. */
  displaced?: Intent[]
  /** For what is only as public as its event: that event, and the key to its answers if it was sealed at the time. */
  eventUri?: string
  answerKey?: string
  reach?: SeriesReach
  /** The other side's template, when the person agreed to what merging with it would show. */
  agreedTo?: JsonObject
}

/** What it takes to carry a change to a series over to dates that the device did not have when it was made. */
export interface SeriesReach {
  /** The indexes of the dates that it did have, by URI. */
  known: Record<string, number>
  /** The index of the first date that the change is for. A new audience is for all. */
  from: number
  /** For cancelling a date that a new rule drops. Without them it is deleted. */
  labels?: StatusLabels
}

export type EventIntent = SaveIntent | DeleteIntent | AnswerIntent
export type Intent = EventIntent | RecordIntent
