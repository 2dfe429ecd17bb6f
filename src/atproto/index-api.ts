import type { JsonObject } from '../core/json.ts'
import { type CardColumns, fromColumns } from '../core/records/card-columns.ts'
import type { EventCard } from '../core/records/card.ts'
import type { ReferencedPlaces } from '../core/records/place.ts'
import type { Person } from '../core/records/profile.ts'
import type { RsvpCounts, RsvpStatus } from '../core/records/rsvp.ts'
import type { DiscreetCounts } from './vault-api.ts'
import { hasCode, type Params, procedure, query, type Service } from './xrpc.ts'

export interface EventView {
  uri: string
  cid: string
  /** The repository revision at which the record was read. */
  rev: string
  value: JsonObject
  creator: Person
  rsvpCounts: RsvpCounts
  indexedAt: string
  /** The location records that `value` refers to. */
  places?: ReferencedPlaces
  /** Where the index puts it, which for most events comes from their address. */
  position?: { latitude: string; longitude: string; approximate?: boolean }
}

/** A person's one prevailing answer. */
export interface RsvpView {
  uri: string
  cid: string
  rev: string
  did: string
  status: RsvpStatus
  value: JsonObject
  person: Person
  /** When the index first saw this answer with this status. */
  seenAt: string
}

export interface ChangesPage {
  /** Forget every card first: this page starts the feed again. */
  reset?: boolean
  cards: EventCard[]
  /** Canonical URIs of events that were deleted, unlisted or hidden. Devices drop ended ones themselves. */
  removed: string[]
  /** The hosts of this page's cards. One whom an earlier page described may have only a DID. */
  people: Person[]
  /** Always present; kept by the device for next time. */
  cursor: string
  more: boolean
}

const PREFIX = 'community.calendar.'

// The index is the app's own server, so its envelopes are trusted; the records inside them are not.
const ask = <T>(index: Service, method: string, params: Params) => query(index, PREFIX + method, params) as Promise<T>

/** Undefined if the index lacks the event. Either copy's URI finds a migrated one. */
export async function getEvent(index: Service, uri: string): Promise<EventView | undefined> {
  try {
    return (await ask<{ event: EventView }>(index, 'getEvent', { uri })).event
  } catch (error) {
    if (hasCode(error, 'NotFound')) return undefined
    throw error
  }
}

export const getCreatorEvents = (index: Service, did: string, cursor?: string) =>
  ask<{ events: EventView[]; cursor?: string }>(index, 'getCreatorEvents', {
    did,
    includePast: true,
    limit: 100,
    cursor,
  })

export const getEventRsvps = (index: Service, eventUri: string, cursor?: string) =>
  ask<{ rsvps: RsvpView[]; cursor?: string }>(index, 'getEventRSVPs', { eventUri, limit: 100, cursor })

export interface CountedEvent {
  uri: string
  rsvpCounts: RsvpCounts
  /** The part of those that is discreet, if any is. */
  discreet?: DiscreetCounts
}

export const MAX_COUNTED = 50

export const getRsvpCounts = (index: Service, eventUris: string[]) =>
  ask<{ events: CountedEvent[] }>(index, 'getRSVPCounts', { eventUri: eventUris })

export interface IndexSearch extends Params {
  q: string
  start?: string
  end?: string
}

export const searchEvents = (index: Service, search: IndexSearch) =>
  ask<{ events: EventView[] }>(index, 'searchEvents', search)

/** The answers that up to a hundred people have given to listed events that have not ended. */
export const getPeopleRsvps = (index: Service, dids: string[], cursor?: string) =>
  ask<{ rsvps: RsvpView[]; cursor?: string }>(index, 'getPeopleRSVPs', { did: dids, limit: 100, cursor })

/** The proofs addressed to someone, their subjects' owners' first. Anyone can write one, so each must be verified. */
export const getProofs = (index: Service, recipient: string, cursor?: string) =>
  ask<{ proofs: Pick<EventView, 'uri' | 'cid' | 'rev' | 'value'>[]; cursor?: string }>(index, 'getProofs', {
    recipient,
    limit: 100,
    cursor,
  })

export async function getChanges(index: Service, cursor?: string): Promise<ChangesPage> {
  const { columns, ...page } = await ask<ChangesPage & { columns: CardColumns }>(index, 'getChanges', {
    cursor,
    limit: 1000,
    columns: true,
    hostsOnce: true,
  })
  const hosts = page.people.map(({ did }) => did)
  return { ...page, cards: fromColumns(columns, hosts) }
}

/** Has the index read one record from its PDS now, without waiting for the stream. */
export const notifyOfUpdate = (index: Service, uri: string) => procedure(index, `${PREFIX}notifyOfUpdate`, { uri })
