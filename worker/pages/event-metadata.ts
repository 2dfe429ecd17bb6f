import { html, raw } from 'hono/html'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import type { CalendarEvent, Mode, Status } from '../../src/domain/event/event.ts'
import { type Place, placeLabel } from '../../src/domain/place/place.ts'
import { profilePath } from '../../src/domain/records/paths.ts'
import { linkedPicturePath, picturePath } from '../../src/domain/records/pictures.ts'
import { scriptJson, textOf } from '../../src/lib/json.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { displayZone } from '../../src/lib/time/schedule.ts'
import { dayIn } from '../../src/lib/time/zones.ts'
import { plainText } from '../plain-text.ts'

const MAX_SUMMARY = 300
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

export const hostName = ({ creator: { did, handle, displayName } }: IndexedEvent): string =>
  displayName ?? handle ?? did

export const coverPath = ({ uri, creator }: IndexedEvent, { cover, imageLink }: CalendarEvent): string | undefined =>
  cover ? picturePath(creator.did, cover.cid) : imageLink && linkedPicturePath(uri, imageLink)

/** Open Graph tags and schema.org data for the `head` of an event's page. `html` escapes what it is given. */
export function eventMetadata(view: IndexedEvent, event: CalendarEvent, url: string) {
  const { origin } = new URL(url)
  const summary = textOf(plainText(event.description), MAX_SUMMARY) ?? (event.place && placeLabel(event.place))
  const picture = coverPath(view, event)
  const image = picture && origin + picture
  const data = {
    '@context': SCHEMA,
    '@type': 'Event',
    name: event.name,
    description: summary,
    url,
    image,
    ...datesOf(event),
    eventStatus: `${SCHEMA}/Event${STATUS[event.status]}`,
    eventAttendanceMode: `${SCHEMA}/${ATTENDANCE[event.mode]}EventAttendanceMode`,
    location: [
      ...(event.place ? [schemaPlace(event.place, view.position)] : []),
      ...(event.mode === 'inperson' ? [] : [{ '@type': 'VirtualLocation', url }]),
    ],
    organizer: { '@type': 'Person', name: hostName(view), url: origin + profilePath(view.creator.did) },
  }
  const properties = {
    'og:type': 'website',
    'og:site_name': 'Muster',
    'og:title': event.name,
    'og:description': summary,
    'og:url': url,
    'og:image': image,
    'og:image:alt': event.cover?.alt,
  }
  const names = {
    description: summary,
    'twitter:card': image ? 'summary_large_image' : 'summary',
    robots: event.listed ? undefined : 'noindex',
  }
  return html`
    ${Object.entries(properties).map(([key, text]) => text && html`<meta property="${key}" content="${text}">`)}
    ${Object.entries(names).map(([key, text]) => text && html`<meta name="${key}" content="${text}">`)}
    <link rel="canonical" href="${url}">
    <script type="application/ld+json">${raw(scriptJson(data))}</script>
  `
}
