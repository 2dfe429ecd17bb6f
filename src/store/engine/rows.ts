import type { DiscreetCounts } from '../../atproto/api/vault-api.ts'
import type { RepoTree } from '../../atproto/repo/tree.ts'
import type { Admission } from '../../domain/admission/guest-list.ts'
import type { Edit } from '../../domain/editing/draft.ts'
import type { EventCard } from '../../domain/event/card.ts'
import type { EventVersion } from '../../domain/event/changes.ts'
import type { Role } from '../../domain/event/permissions.ts'
import type { ReferencedPlaces } from '../../domain/place/place.ts'
import type { Profile } from '../../domain/records/profile.ts'
import type { Discretion } from '../../domain/rsvp/discreet.ts'
import type { RsvpCounts, RsvpStatus } from '../../domain/rsvp/rsvp.ts'
import type { SealedPicture } from '../../domain/sealed/picture.ts'
import type { BlueskyReply } from '../../domain/social/bluesky-post.ts'
import type { ErrorReport } from '../../lib/error-log.ts'
import type { Box } from '../../lib/geo/sphere.ts'
import type { JsonObject } from '../../lib/json.ts'

/** A row that several accounts on one device may each have made. */
export interface Held {
  /** Their DIDs, or the empty string before sign-in. */
  holders: string[]
}

/** What was found inside a sealed record. */
export interface Opened {
  value: JsonObject
  picture?: SealedPicture
  pictures?: SealedPicture[]
  openedWith: string
}

/** A record as the network last confirmed it. Pending changes are never written here. */
export interface RecordRow extends Partial<Opened> {
  uri: string
  did: string
  collection: string
  rev: string
  cid?: string
  /** The raw record, or what a sealed one holds. A row that is deleted or unopened keeps its last one. */
  value?: JsonObject
  /** A sealed record that has not been opened: no key has been tried, none fits, or none did and another has come. */
  unopened?: 'new' | 'locked' | 'retry'
  envelope?: JsonObject
  /** What the index finds a sealed answer or note by. */
  tag?: string
  /** For an opened answer, what its event calls the guest if its readers are not to know them. */
  alias?: string
  deleted?: true
  /** The sender deleted it, so its going is no sign of an answer moved by another device. */
  deletedHere?: true
  /** Its subject, by its declaration. For most that is the canonical URI of an event. */
  eventUri?: string
  /** Whom a proof is addressed to. */
  recipient?: string
  /** When an RSVP was first seen with its present status, which is its place in a queue. */
  seenAt?: number
  places?: ReferencedPlaces
  storedAt: number
  /** When the stream carried it, by the stream's clock. */
  streamedAt?: number
}

export interface AccountRow {
  did: string
  /** The revision up to which the device's copy of the repository is whole. */
  reconciledRev?: string
  /** The rows that have been stored since, and the collections that were reconciled. Absent if that is not known. */
  unreconciled?: { among: string; uris: string[] }
  /** The PDS asked us to wait. */
  pausedUntil?: number
  signedInAt?: number
  /** The scopes that the OAuth client declared at the time. */
  declaredScope?: string
  /** Those that the PDS granted. */
  grantedScope?: string
  /** Who sees its answers unless it chooses otherwise. Absent for everyone. */
  usualDiscretion?: Discretion
  /** A reminder has been offered after an answer, which is done once. */
  wasOfferedReminder?: true
  /** The PDS has refused the sign-in. */
  signInEnded?: boolean
  /** Marks the unsent changes in an export as this outbox's, so that restoring it here repeats none. */
  outboxId?: string
}

/** A version of an event that an RSVP may pin. A PDS serves only the latest. */
export interface VersionRow extends EventVersion {
  cid: string
  uri: string
  eventUri: string
  /** The person has seen how it differs from the version that their signed RSVP pins. */
  acknowledged?: true
}

/** The last fetch of an event's guests. It also marks the event as opened, and so worth keeping. */
export interface GuestListRow {
  eventUri: string
  refreshedAt: number
  /** Every RSVP is on the device, so they can be counted here. */
  complete: boolean
  reported?: RsvpCounts
  /** The index gave only these times, since the event was over. The rest is fetched when it is looked at. */
  ended?: { startsAt: number; endsAt: number }
  /** The discreet answers that the device is not shown. */
  unseen?: DiscreetCounts
  /** How many signs there have been, since the index was last asked, that `unseen` is out of date. */
  doubts?: number
  /** How far the list of all sealed answers has been searched, and for which key. */
  search?: { key: string; cursor: string }
  /** For a list of more than a page: where its changes go on from, and when it was last read whole. */
  following?: { since: string; listedAt: number }
  /** While it is being read whole: how many answers have come, of how many. */
  progress?: { done: number; total: number }
  /** When its host-only answers were last read, and what the index counted then. */
  discreetRead?: { at: number; counts: DiscreetCounts }
  /** The event has more answers than the device takes. */
  overflow?: {
    /** It has all the public ones that arrived before this. */
    heldUntil: number
    /** It is a host's, and could not fetch the host-only ones. */
    lacksDiscreet?: boolean
    /** How many it did not have when the index last counted. */
    lacking?: RsvpCounts
  }
}

/** What the Worker last told an account about admission to an event. Its decisions and replies are among the records. */
export interface DeskRow {
  /** Empty before sign-in. */
  account: string
  eventUri: string
  /** When its decisions were last read to the end. */
  readAt?: number
  role?: Role
  /** Where each of the event's desks goes on from. */
  cursors?: Record<string, string>
  /** The part that screens show. */
  word: {
    /** The server is confirming the guests. */
    automatic?: boolean
    placesLeft?: number
    /** It holds for the answer that the account had then. */
    own?: Admission & { answerCid: string }
  }
}

export interface StoredCard extends EventCard {
  /** When the stream changed it, if the index's feed has not caught up since. */
  streamedAt?: number
  /** The feed has never listed it. */
  provisional?: true
}

/** Cards are packed because IndexedDB charges by the row: see docs/architecture.md. */
export interface CardPack {
  id: number
  cards: StoredCard[]
}

export interface PersonRow extends Profile {
  /** When the whole profile was read from its PDS. */
  fetchedAt?: number
  /** When the handle was last taken to resolve back to the DID. */
  handleCheckedAt?: number
}

/** A picture chosen on this device. Bytes, since Safari's private mode cannot store a Blob. */
export interface PictureRow {
  cid: string
  bytes: ArrayBuffer
  mimeType: string
  storedAt: number
}

/** A half-written event. */
export interface DraftRow extends Edit {
  /** The event's canonical URI, or a name for the form if the event is new. */
  key: string
  /** Empty before sign-in. */
  account: string
  /** The record being edited. */
  base?: JsonObject
}

/** An event kept on this device without telling anyone. */
export interface SavedRow extends Held {
  eventUri: string
  /** The version that was on show, in case only a card of it is known. */
  cid?: string
}

/** A host whose events are hidden on this device. */
export interface MuteRow extends Held {
  did: string
}

/** Whom an account follows and blocks, from its PDS. */
export interface GraphRow {
  did: string
  follows: string[]
  blocks: string[]
  /** The members of the block lists that it subscribes to, and when those were read. */
  listed?: { lists: string[]; dids: string[]; at: number }
  rev: string
  /** This device's last change to them. A reading from before it is out of date. */
  changedAtRev?: string
  fetchedAt: number
}

/** A part of the map kept for use offline. Its tiles and covers are in a cache of its own. */
export interface AreaRow extends Held {
  id: string
  name: string
  box: Box
  eventUris: string[]
  bytes: number
  savedAt: number
  /** Its download was cut off, or some parts could not be had. */
  incomplete?: true
}

/** What the person was doing when they were asked to sign in. */
export interface PostSignInAction {
  returnTo: string
  answer?: { eventUri: string; status: RsvpStatus; discretion?: Discretion }
  /** They had pressed Follow on this account. */
  follow?: string
  /** They had pressed Publish. */
  publish?: true
  /** They are setting up a signing key, which needs more than a usual sign-in allows. */
  forKey?: true
  /** They are making an account, and will be asked for a name. */
  signsUp?: true
  /** They are naming an account that they already have, which a usual sign-in does not allow. */
  forName?: true
}

/** A key to some of one host's sealed events. */
export interface SealKeyRow extends Held {
  host: string
  key: string
  opens: 'events' | 'answers'
}

/** One page of a view: what a screen reads about a subject, as one account sees it. */
export interface ViewRow<Value = unknown> {
  view: string
  /** Empty before sign-in. */
  account: string
  subject: string
  /** Tells apart, and orders, the rows of one subject. */
  position: number | string
  /** For a view that is read across subjects: the time until which the row is current. */
  until?: number
  value: Value
}

/** The part of an account's repository tree that was last read. */
export interface TreeRow extends RepoTree {
  account: string
}

/** The replies to an event's post on Bluesky, as they were last seen. */
export interface BlueskyThreadRow {
  uri: string
  replies: BlueskyReply[]
  fetchedAt: number
}

export interface ErrorRow extends ErrorReport {
  key: string
  count: number
  /** The last time. */
  at: number
}
