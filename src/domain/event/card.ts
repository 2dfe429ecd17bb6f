import type { Point } from '../../lib/geo/sphere.ts'
import { compact } from '../../lib/json.ts'
import type { Schedule } from '../../lib/time/schedule.ts'
import { placeLabel } from '../place/place.ts'
import type { CalendarEvent, Mode, Status } from './event.ts'

/** What a list needs of an event, and enough to answer it offline. Defaults are left out to keep the feed small. */
export interface EventCard extends Schedule {
  /** The record's own URI, which may be in the legacy collection. */
  uri: string
  cid: string
  /** The repository revision at which the record was read. */
  rev: string
  name: string
  /** Absent when scheduled. */
  status?: Status
  /** Absent when in person. */
  mode?: Mode
  place?: string
  lat?: number
  lon?: number
  /** The point comes from geocoding or a coarse cell. */
  approximate?: true
  /** For search: the names of its town that `place` lacks, in lower case and without accents. */
  townNames?: string
  /** The CID of the cover picture. */
  cover?: string
  /** The CID of a sealed event's picture, which no server is asked for. */
  sealedCover?: string
  tags?: string[]
  /** The host wants no answers here. */
  rsvp?: 'none' | 'external'
  /** The conference that this is a talk of, and its room there. */
  parent?: string
  room?: string
  conference?: true
  going?: number
  interested?: number
}

export const pointOfCard = ({ lat, lon }: Pick<EventCard, 'lat' | 'lon'>): Point | undefined =>
  lat === undefined || lon === undefined ? undefined : { lat, lon }

export function rsvpRestriction({ signUp, rsvpExpected }: CalendarEvent): EventCard['rsvp'] {
  if (signUp?.only) return 'external'
  return rsvpExpected ? undefined : 'none'
}

export function toCard(version: Pick<EventCard, 'uri' | 'cid' | 'rev'>, event: CalendarEvent): EventCard {
  return compact<EventCard>({
    uri: version.uri,
    cid: version.cid,
    rev: version.rev,
    name: event.name,
    startsAt: event.startsAt,
    endsAt: event.endsAt,
    timezone: event.timezone,
    allDay: event.allDay,
    status: event.status === 'scheduled' ? undefined : event.status,
    mode: event.mode === 'inperson' ? undefined : event.mode,
    place: event.place && placeLabel(event.place),
    lat: event.place?.point?.lat,
    lon: event.place?.point?.lon,
    cover: event.cover?.cid,
    sealedCover: event.sealedCover?.cid,
    tags: event.tags.length ? event.tags : undefined,
    rsvp: rsvpRestriction(event),
    parent: event.parent,
    room: event.room,
    conference: event.conference,
  })
}

/** As much of an event as its card tells. */
export function eventOfCard(card: EventCard): CalendarEvent {
  const { name, startsAt, endsAt, timezone, allDay, parent, room, conference } = card
  const point = pointOfCard(card)
  return {
    name,
    startsAt,
    endsAt,
    timezone,
    allDay,
    status: card.status ?? 'scheduled',
    mode: card.mode ?? 'inperson',
    place: card.place || point ? { name: card.place, point: card.approximate ? undefined : point } : undefined,
    cover: card.cover ? { cid: card.cover } : undefined,
    tags: card.tags ?? [],
    parent,
    room,
    conference,
    links: [],
    listed: true,
    rsvpExpected: card.rsvp === undefined,
  }
}
