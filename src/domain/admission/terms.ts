// The event's `admission` field: how people get a place.
import { compact, type JsonObject, objectOf } from '../../lib/json.ts'
import { readIssuers } from '../attest/authority.ts'

export const ENTRIES = ['free', 'approval', 'ticket'] as const
export type Entry = (typeof ENTRIES)[number]

export const MAX_FRIENDS = 10

export interface Terms {
  entry: Entry
  capacity?: number
  /** On a free event, those past the capacity queue for a place. */
  waitlist: boolean
  /** How many people a guest may bring. */
  friends: number
}

export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) > 0

/** A server's issuer is the `did:web` of its address. */
export const isServerIssuer = (did: string): boolean => did.startsWith('did:web:')

/** Undefined for an event that sets no terms, as another app's does. There only a host's own choice confirms. */
export function readTerms(event: JsonObject): Terms | undefined {
  if (event.rsvpExpected === false) return undefined
  const { entry: stated, approval, capacity, waitlist, friends } = objectOf(event.admission)
  const entry =
    ENTRIES.find((known) => known === stated) ??
    (approval === true ? 'approval' : readIssuers(event).some(isServerIssuer) ? 'ticket' : undefined)
  if (!entry && !isCount(capacity)) return undefined
  return compact<Terms>({
    entry: entry ?? 'free',
    capacity: isCount(capacity) ? capacity : undefined,
    waitlist: waitlist === true,
    friends: isCount(friends) && entry !== 'ticket' ? Math.min(friends, MAX_FRIENDS) : 0,
  })
}

/** Free and with no capacity, so that saying Going is all it takes. */
export const isOpenToAll = (terms: Terms | undefined): boolean =>
  terms?.entry === 'free' && terms.capacity === undefined
