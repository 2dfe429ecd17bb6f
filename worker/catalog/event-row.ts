import { type EventCard, toCard } from '../../src/domain/event/card.ts'
import type { CalendarEvent } from '../../src/domain/event/event.ts'
import type { ReferencedPlaces } from '../../src/domain/place/place.ts'
import { type Point, unitVector } from '../../src/lib/geo/sphere.ts'
import { compact } from '../../src/lib/json.ts'
import { plainText } from '../plain-text.ts'
import { facetsOf } from './facets.ts'
import type { ShownRecord } from './projection.ts'
import { searchDocument } from './search-terms.ts'
import { timelineOf } from './timeline.ts'
import { cellOf } from './z-order.ts'

export interface Position extends Point {
  approximate?: true
}

/** What is known of where an event is. */
export interface Whereabouts {
  position?: Position
  townNames?: string
  /** The location records that it refers to. */
  places: ReferencedPlaces
  /** The keys of the look-ups that either depends on. */
  lookups: string[]
}

function termsOf({ name, tags, place = {}, description }: CalendarEvent, archived: boolean, townNames = ''): string {
  const labels = [...tags, place.name, place.street, place.locality, place.region, place.country, townNames]
  return searchDocument(name, labels.join(' '), plainText(description), archived)
}

/** About a metre, which keeps cards small. */
const rounded = (degrees: number): number => Math.round(degrees * 1e5) / 1e5

/** Everything that the views hold of one event. */
export function eventRow(record: ShownRecord, event: CalendarEvent, whereabouts: Whereabouts, now: number) {
  const { position, townNames, places, lookups } = whereabouts
  const timeline = timelineOf(event, now)
  const { uri, cid, ...brief } = compact<EventCard>({
    ...toCard(record, event),
    ...(position && { lat: rounded(position.lat), lon: rounded(position.lon), approximate: position.approximate }),
    townNames,
  })
  return {
    uri: record.subject,
    legacy_uri: uri === record.subject ? undefined : uri,
    cid,
    listed: event.listed,
    ...timeline,
    ...(position && { lat: position.lat, lon: position.lon, cell: cellOf(position), ...unitVector(position) }),
    facets: facetsOf({ creator: record.did, tags: event.tags, status: event.status, mode: event.mode }),
    lookups,
    brief: JSON.stringify(brief),
    places: Object.keys(places).length ? JSON.stringify(places) : undefined,
    terms: termsOf(event, timeline.archived, townNames),
  }
}

export type EventRow = ReturnType<typeof eventRow>
