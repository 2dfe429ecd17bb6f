// The Worker's methods for what is public.
import { type CardColumns, fromColumns } from '../../domain/event/card-columns.ts'
import type { EventCard } from '../../domain/event/card.ts'
import { calendar } from '../../domain/generated/community.ts'
import type { Point } from '../../lib/geo/sphere.ts'
import { hasCode, type Service } from '../xrpc.ts'
import { call, type Input, type Output, type Plain } from './lexicon-client.ts'

export type IndexedEvent = Plain<calendar.defs.EventView>
export type RsvpView = Plain<calendar.defs.RsvpView>
export type ProofView = Plain<calendar.defs.ProofView>
export type CountedEvent = Plain<calendar.defs.CountedEvent>

/** With degrees as numbers. Lexicon has no fractions, so they are sent as text. */
export type IndexSearch = Omit<Input<typeof calendar.searchEvents.main>, keyof Point> & Partial<Point>

/** With its columns turned back into cards. */
export type ChangesPage = Omit<Output<typeof calendar.getChanges.main>, 'cards' | 'columns'> & { cards: EventCard[] }

export type EventBatch = Output<typeof calendar.getEvents.main>

export const MAX_COUNTED = 50
export const MAX_BATCH = 50

/** Undefined if the index lacks the event. Either copy's URI finds a migrated one. */
export async function getEvent(index: Service, uri: string): Promise<IndexedEvent | undefined> {
  try {
    return (await call(index, calendar.getEvent.main, { uri })).event
  } catch (error) {
    if (hasCode(error, 'NotFound')) return undefined
    throw error
  }
}

export const getEvents = (index: Service, input: Input<typeof calendar.getEvents.main>) =>
  call(index, calendar.getEvents.main, input)

export const getCreatorEvents = (index: Service, did: string, cursor?: string) =>
  call(index, calendar.getCreatorEvents.main, { did, includePast: true, limit: 100, cursor })

export const getEventRsvps = (index: Service, eventUri: string) =>
  call(index, calendar.getEventRSVPs.main, { eventUri, limit: 100 })

export const getRsvpCounts = (index: Service, eventUris: string[]) =>
  call(index, calendar.getRSVPCounts.main, { eventUri: eventUris })

export const searchEvents = (index: Service, { lat, lon, ...search }: IndexSearch) =>
  call(index, calendar.searchEvents.main, { ...search, lat: lat?.toString(), lon: lon?.toString() })

/** The answers that up to a hundred people have given to listed events that have not ended. */
export const getPeopleRsvps = (index: Service, dids: string[], cursor?: string) =>
  call(index, calendar.getPeopleRSVPs.main, { did: dids, limit: 100, cursor })

/** The proofs addressed to someone, their subjects' owners' first. Anyone can write one, so each must be verified. */
export const getProofs = (index: Service, recipient: string, cursor?: string) =>
  call(index, calendar.getProofs.main, { recipient, limit: 100, cursor })

export async function getChanges(index: Service, cursor?: string): Promise<ChangesPage> {
  const asked = { cursor, limit: 1000, columns: true, hostsOnce: true }
  const { columns, ...page } = await call(index, calendar.getChanges.main, asked)
  const hosts = page.people.map(({ did }) => did)
  // Lexicon cannot describe columns, which hold nulls and fractions.
  return { ...page, cards: fromColumns(columns as CardColumns, hosts) }
}

/** Has the index read one record from its PDS now, without waiting for the stream. */
export const notifyOfUpdate = (index: Service, uri: string) => call(index, calendar.notifyOfUpdate.main, { uri })

export const getCollectionFollowers = (index: Service, uri: string, cursor?: string) =>
  call(index, calendar.getCollectionFollowers.main, { uri, limit: 100, cursor })

export const getLabels = (index: Service) => call(index, calendar.getLabels.main, {})
