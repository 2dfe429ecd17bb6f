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
export const PROFILE = 'app.bsky.actor.profile'
export const FOLLOW = 'app.bsky.graph.follow'
export const BLOCK = 'app.bsky.graph.block'

export const EVENT_COLLECTIONS = [EVENT, LEGACY_EVENT] as const
export const RSVP_COLLECTIONS = [RSVP, LEGACY_RSVP] as const
export const SEALED_COLLECTIONS = [SEALED_EVENT, SEALED_ANSWER, SEALED_SERIES] as const
/** The records that tie events together. */
export const GROUPING_COLLECTIONS = [SERIES, COLLECTION, COLLECTION_FOLLOW] as const
export const CALENDAR_COLLECTIONS = [...EVENT_COLLECTIONS, ...RSVP_COLLECTIONS] as const

export const isEventCollection = (collection: string): boolean => collection === EVENT || collection === LEGACY_EVENT
export const isRsvpCollection = (collection: string): boolean => collection === RSVP || collection === LEGACY_RSVP

/** On a device, events and answers are also those that it has opened, and those that the Worker holds. */
export const EVENT_COPIES: readonly string[] = [...EVENT_COLLECTIONS, SEALED_EVENT]
export const ANSWER_COPIES: readonly string[] = [...RSVP_COLLECTIONS, SEALED_ANSWER, DISCREET_RSVP]

export const isEventCopy = (collection: string): boolean => EVENT_COPIES.includes(collection)
export const isAnswerCopy = (collection: string): boolean => ANSWER_COPIES.includes(collection)
export const isSealedCollection = (collection: string): boolean =>
  SEALED_COLLECTIONS.some((each) => each === collection)

/** Matches a token by all that follows its last `#`, since apps write it with several prefixes or none. */
export function readToken<T extends string>(value: unknown, known: readonly T[]): T | undefined {
  if (typeof value !== 'string') return undefined
  const token = value.slice(value.lastIndexOf('#') + 1)
  return known.find((candidate) => candidate === token)
}
