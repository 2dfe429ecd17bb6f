import { html, raw } from 'hono/html'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import type { CalendarEvent, Mode, Status } from '../../src/domain/event/event.ts'
import { type Place, placeLabel } from '../../src/domain/place/place.ts'
import { profilePath } from '../../src/domain/records/paths.ts'
import { scriptJson, textOf } from '../../src/lib/json.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { displayZone } from '../../src/lib/time/schedule.ts'
import { dayIn } from '../../src/lib/time/zones.ts'
import { plainText } from '../plain-text.ts'
import { type EventSubject, nameOf } from './subjects.ts'

export const MAX_SUMMARY = 300
const SCHEMA = 'https://schema.org'

const ATTENDANCE: Record<Mode, string> = { inperson: 'Offline', virtual: 'Online', hybrid: 'Mixed' }
const STATUS: Record<Status, string> = {
  scheduled: 'Scheduled',
  planned: 'Scheduled',
  rescheduled: 'Rescheduled',
  postponed: 'Postponed',
  cancelled: 'Cancelled',
}

/** An all-day event has dates, and its last day is the one before its exclusive end. */
function datesOf(event: CalendarEvent): { startDate?: string; endDate?: string } {
  const write = (instant: number | undefined, offset: number) => {
    if (instant === undefined) return undefined
    return event.allDay ? dayIn(instant + offset, displayZone(event, 'UTC')) : writeInstant(instant)
  }
  return { startDate: write(event.startsAt, 0), endDate: write(event.endsAt, -1) }
}

const schemaPlace = (place: Place, position: IndexedEvent['position']) => ({
  '@type': 'Place',
  name: place.name ?? placeLabel(place),
  address: {
    '@type': 'PostalAddress',
    streetAddress: place.street,
    addressLocality: place.locality,
    addressRegion: place.region,
    postalCode: place.postalCode,
    addressCountry: place.country,
  },
  geo: position && !position.approximate ? { '@type': 'GeoCoordinates', ...position } : undefined,
})

/** The event as schema.org describes one, for search engines. */
export function structuredData({ view, event, path }: EventSubject, origin: string, image: string) {
  const url = origin + path
  const data = {
    '@context': SCHEMA,
    '@type': 'Event',
    name: event.name,
    description: textOf(plainText(event.description), MAX_SUMMARY),
    url,
    image,
    ...datesOf(event),
    eventStatus: `${SCHEMA}/Event${STATUS[event.status]}`,
    eventAttendanceMode: `${SCHEMA}/${ATTENDANCE[event.mode]}EventAttendanceMode`,
    location: [
      ...(event.place ? [schemaPlace(event.place, view.position)] : []),
      ...(event.mode === 'inperson' ? [] : [{ '@type': 'VirtualLocation', url }]),
    ],
    organizer: { '@type': 'Person', name: nameOf(view.creator), url: origin + profilePath(view.creator.did) },
  }
  return html`<script type="application/ld+json">${raw(scriptJson(data))}</script>`
}
