// Which events are a group's. The device and the Worker both ask here.
import type { JsonObject } from '../../lib/json.ts'
import { ownSeries } from '../notices/series.ts'
import { repoOf } from '../records/uris.ts'
import { readOccurrence } from '../series/occurrence.ts'
import { type Collection, readCollectionUri } from './collection.ts'

interface Group extends Collection {
  uri: string
}

interface Candidate {
  /** Canonical. */
  uri: string
  value?: JsonObject
}

/** The group that an event says presents it. */
export const namedGroupOf = (event: JsonObject | undefined): string | undefined => readCollectionUri(event?.calendarRef)

export const isOrganiser = (did: string, { uri, organisers }: Group): boolean =>
  did === repoOf(uri) || organisers.includes(did)

/** The group lists the event or its series. */
export function listsEvent({ eventUris, seriesUris }: Collection, { uri, value = {} }: Candidate): boolean {
  return eventUris.includes(uri) || seriesUris.includes(ownSeries(uri, readOccurrence(value)?.uri) ?? '')
}

/** Whether the group would agree, if the event named it. */
export const wouldPresent = (group: Group, event: Candidate): boolean =>
  listsEvent(group, event) || isOrganiser(repoOf(event.uri), group)

/** Both sides agree. Anyone can name a group, and any group can list an event. */
export const presents = (group: Group, event: Candidate): boolean =>
  namedGroupOf(event.value) === group.uri && wouldPresent(group, event)

export const isMember = (group: Group, event: Candidate): boolean => listsEvent(group, event) || presents(group, event)

/** Those who may have events in the group that it does not list one by one. */
export const contributorsOf = ({ uri, organisers, seriesUris }: Group): string[] => [
  ...new Set([repoOf(uri), ...organisers, ...seriesUris.map(repoOf)]),
]
