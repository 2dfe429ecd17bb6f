import type { Offer } from '../core/attest/offers.ts'
import type { JsonObject } from '../core/json.ts'
import type { Discretion } from '../core/records/discreet.ts'
import type { RsvpStatus } from '../core/records/rsvp.ts'

export type RefusalReason =
  'invalid' | 'tooLarge' | 'pictureMissing' | 'eventMissing' | 'keyMissing' | 'forbidden' | 'other'

/** Why an intent needs the person before it can be sent. */
export type Problem =
  | { kind: 'refused'; reason: RefusalReason; detail: string }
  | { kind: 'conflict' }
  | { kind: 'deletedElsewhere' }
  | { kind: 'answeredElsewhere'; status: RsvpStatus }

interface Queued {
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
}

interface AboutEvent extends Queued {
  /** Canonical. */
  eventUri: string
}

export interface SaveIntent extends AboutEvent {
  kind: 'save'
  value: JsonObject
  /** The record that the person edited. Absent for a new event. */
  base?: JsonObject
  /** For a new event that was edited after an attempt, what that attempt may have written. */
  firstSent?: JsonObject
}

export interface DeleteIntent extends AboutEvent {
  kind: 'delete'
  /** The unsent edits and answers that it made pointless. They return if it is discarded. */
  displaced?: Intent[]
}

/** "My answer is this." Which records that takes is worked out when it is sent. */
export interface AnswerIntent extends AboutEvent {
  kind: 'answer'
  /** Null withdraws the answer. */
  status: RsvpStatus | null
  /** The answer that the person saw when they gave this one. */
  replaces: RsvpStatus | null
  /** The version that they saw. Absent for their own unsent event, whose CID is not known yet. */
  subject?: { uri: string; cid: string }
  /** The Worker is to hold it, in place of their repository. */
  discretion?: Discretion
  /** The event is sealed, and the answer is to be too. */
  answerKey?: string
  /** Used if they have no RSVP to update. */
  rkey: string
  /** A confirmation to claim: its signed record is written in place of a plain answer. */
  offer?: Offer
}

/** Puts or deletes any other record, or the host's decision on a discreet answer. */
export interface RecordIntent extends Queued {
  kind: 'record'
  uri: string
  /** Null deletes. */
  value: JsonObject | null
  /** The record that the person edited, if they did. */
  base?: JsonObject
}

export type EventIntent = SaveIntent | DeleteIntent | AnswerIntent
export type Intent = EventIntent | RecordIntent
