export const EVENT = 'community.lexicon.calendar.event'
export const RSVP = 'community.lexicon.calendar.rsvp'
export const LEGACY_EVENT = 'events.smokesignal.calendar.event'
export const LEGACY_RSVP = 'events.smokesignal.calendar.rsvp'
export const SERIES = 'community.calendar.series'
export const COLLECTION = 'community.calendar.collection'
export const COLLECTION_FOLLOW = 'community.calendar.collectionFollow'
export const SEALED_EVENT = 'community.calendar.sealedEvent'
export const SEALED_ANSWER = 'community.calendar.sealedAnswer'
export const SEALED_SERIES = 'community.calendar.sealedSeries'
export const DISCREET_RSVP = 'community.calendar.discreetRsvp'
export const DECISION = 'community.calendar.decision'
export const REPLY = 'community.calendar.reply'
export const NOTE = 'community.calendar.note'
export const NOTE_RULING = 'community.calendar.noteRuling'
export const SEALED_NOTE = 'community.calendar.sealedNote'
export const INVITATION = 'community.calendar.invitation'
export const REPORT = 'community.calendar.report'
export const PROOF = 'community.calendar.proof'
export const PASS_KEY = 'community.calendar.passKey'
export const BADGE_DEFINITION = 'community.lexicon.badge.definition'
export const BADGE_AWARD = 'community.lexicon.badge.award'
export const PROFILE = 'app.bsky.actor.profile'
export const FOLLOW = 'app.bsky.graph.follow'
export const BLOCK = 'app.bsky.graph.block'
export const LIST_BLOCK = 'app.bsky.graph.listblock'
export const LIST_ITEM = 'app.bsky.graph.listitem'
export const POST = 'app.bsky.feed.post'

/** Whether other apps read the collection as events. */
export const isEventCollection = (collection: string): boolean => collection === EVENT || collection === LEGACY_EVENT
export const isRsvpCollection = (collection: string): boolean => collection === RSVP || collection === LEGACY_RSVP

/** Matches a token by all that follows its last `#`, since apps write it with several prefixes or none. */
export function readToken<T extends string>(value: unknown, known: readonly T[]): T | undefined {
  if (typeof value !== 'string') return undefined
  const token = value.slice(value.lastIndexOf('#') + 1)
  return known.find((candidate) => candidate === token)
}
