// How each app on the network writes an event, quirks included, so that the sandbox exercises every reader.
import { latLngToCell } from 'h3-js'
import type { Temporal } from 'temporal-polyfill'
import { JOIN_LINK_NAME } from '../../../src/domain/event/links.ts'
import { ADDRESS, GEO } from '../../../src/domain/place/place.ts'
import { EVENT, LEGACY_EVENT } from '../../../src/domain/records/nsids.ts'
import { fold } from '../../../src/lib/text/fold.ts'
import type { BlobJson, JsonRecord, NewRecord, RecordRef } from '../account.ts'
import type { DemoEvent, Venue } from './listings.ts'
import { type App, personById } from './people.ts'
import { COVER_SIZE, coverAlt } from './pictures.ts'

const LINK = `${EVENT}#uri`
const H3_RESOLUTION = 7

/** An event with all that had to be chosen or written before its record could be. */
export interface Draft extends DemoEvent {
  rkey: string
  createdAt: string
  coverBlob?: BlobJson
  placeRef?: RecordRef
  firstOfSeriesUri?: string
  conferenceUri?: string
}

const utc = (time?: Temporal.ZonedDateTime) => time?.toInstant().toString({ smallestUnit: 'millisecond' })
const withOffset = (time?: Temporal.ZonedDateTime) => time?.toString({ timeZoneName: 'never' })
const slugOf = ({ name, rkey }: Draft) => [...(fold(name).match(/[a-z\d]+/g) ?? []), rkey.slice(-6)].join('-')
const pageOf = (draft: Draft) => `https://example.org/events/${slugOf(draft)}`
const oneLine = ({ name, street, locality }: Venue) => `${name}, ${street}, ${locality}`
const countryName = (code: string) => new Intl.DisplayNames('en', { type: 'region' }).of(code)

export const addressOf = ({ name, street, locality, region, country }: Venue) => ({
  $type: ADDRESS,
  name,
  street,
  locality,
  region,
  country,
})
const geoOf = ({ latitude, longitude }: Venue, name: string) => ({ $type: GEO, latitude, longitude, name })
const venuesOf = ({ venue }: Draft) => (venue ? [venue] : [])

const joinLinks = (draft: Draft) =>
  draft.mode === 'inperson'
    ? []
    : [{ $type: LINK, uri: `https://meet.example.org/${slugOf(draft)}`, name: JOIN_LINK_NAME }]

const externalSource = (draft: Draft) => (draft.signUp ? { url: pageOf(draft), rsvpMode: 'external_only' } : undefined)

function mediaOf({ cover, coverBlob }: Draft, fields: JsonRecord) {
  return cover && [{ content: coverBlob, alt: coverAlt(cover), aspect_ratio: COVER_SIZE, ...fields }]
}

function lexiconFields(draft: Draft, collection: string = EVENT) {
  return {
    name: draft.name,
    description: draft.about,
    createdAt: draft.createdAt,
    startsAt: utc(draft.start),
    endsAt: utc(draft.end),
    mode: `${collection}#${draft.mode}`,
    status: `${collection}#${draft.status ?? 'scheduled'}`,
  }
}

const muster = (draft: Draft) => ({
  ...lexiconFields(draft),
  timezone: draft.zone,
  allDay: draft.allDay || undefined,
  rsvpExpected: !draft.dropIn,
  locations: [...venuesOf(draft).flatMap((venue) => [addressOf(venue), geoOf(venue, venue.name)]), ...joinLinks(draft)],
  uris: joinLinks(draft),
  media: mediaOf(draft, { $type: `${EVENT}#media`, role: 'thumbnail' }),
  preferences: { showInDiscovery: !draft.unlisted },
  additionalData: { tags: draft.tags, externalSource: externalSource(draft) },
})

function linkFacets(text: string) {
  return [...text.matchAll(/https:\/\/\S+\w/g)].map(({ 0: uri, index }) => {
    const byteStart = Buffer.byteLength(text.slice(0, index))
    const features = [{ $type: 'app.bsky.richtext.facet#link', uri }]
    return { index: { byteStart, byteEnd: byteStart + Buffer.byteLength(uri) }, features }
  })
}

function programmeOf({ rooms, talk, conferenceUri }: Draft) {
  if (rooms) return { type: 'conference', rooms }
  if (!talk) return undefined
  const speakers = [{ name: personById(talk.speaker).displayName }]
  return { type: talk.type, parentEvent: { uri: conferenceUri }, room: talk.room, speakers }
}

/** An address with the country spelt out and no coordinates. Repeats point at the first of their series. */
const atmo = (draft: Draft) => ({
  ...lexiconFields(draft),
  createdWith: 'https://atmo.rsvp',
  timezone: draft.zone,
  locations: venuesOf(draft).map((venue) => ({ ...addressOf(venue), country: countryName(venue.country) })),
  uris: joinLinks(draft).map(({ uri }) => ({ uri, name: '' })),
  media: mediaOf(draft, { role: 'thumbnail', alt: undefined }),
  additionalData: { ...programmeOf(draft), tags: draft.tags, externalSource: externalSource(draft) },
  ...(draft.week > 0
    ? { recurringEventOf: draft.firstOfSeriesUri }
    : {
        preferences: { showInDiscovery: !draft.unlisted },
        theme: { name: 'minimal', accentColor: 'amber', baseColor: 'mist' },
        facets: linkFacets(draft.about),
      }),
})

function smokeSignalPlaces(draft: Draft): unknown[] {
  if (draft.placeBy === 'uri') return [draft.placeRef?.uri]
  if (draft.placeBy === 'strongRef') return [{ $type: 'com.atproto.repo.strongRef', ...draft.placeRef }]
  return venuesOf(draft).flatMap((venue) => [addressOf(venue), geoOf(venue, venue.name)])
}

const smokeSignal = (draft: Draft) => ({
  ...lexiconFields(draft),
  locations: smokeSignalPlaces(draft),
  uris: joinLinks(draft),
  media: mediaOf(draft, { $type: `${EVENT}#media`, role: 'header' }),
})

function smokeSignal2024(draft: Draft) {
  const { description: text, ...fields } = lexiconFields(draft, LEGACY_EVENT)
  const places = [
    ...venuesOf(draft).map((venue) => ({ ...addressOf(venue), $type: 'events.smokesignal.calendar.location#place' })),
    ...joinLinks(draft).map(({ uri }) => ({ $type: 'events.smokesignal.calendar.location#virtual', url: uri })),
  ]
  return { ...fields, text, location: places.length === 1 ? places[0] : places }
}

function openMeet(draft: Draft) {
  const owned = (entries: JsonRecord[]) => entries.map((entry) => ({ ...entry, source: 'net.openmeet' }))
  return {
    ...lexiconFields(draft),
    locations: owned([...venuesOf(draft).map((venue) => geoOf(venue, oneLine(venue))), ...joinLinks(draft)]),
    uris: owned([...joinLinks(draft), { $type: LINK, uri: pageOf(draft), name: 'OpenMeet Event' }]),
    media: mediaOf(draft, { role: 'thumbnail' }),
    openMeetMeta: { isRecurring: draft.weeks !== undefined },
  }
}

/** HTML, nulls, links with no scheme and `type` for `$type`. Its coordinates were numbers, which a PDS now refuses. */
function openMeet2025(draft: Draft) {
  const links = joinLinks(draft).map(({ uri, name }) => ({ uri: uri.replace('https://', ''), name }))
  const points = venuesOf(draft).map((venue) => ({
    type: GEO,
    lat: venue.latitude,
    lon: venue.longitude,
    description: oneLine(venue),
  }))
  return {
    ...lexiconFields(draft),
    description: `<p>${draft.about}</p>`,
    endsAt: utc(draft.end) ?? null,
    locations: [...points, ...links.map((link) => ({ type: LINK, ...link }))],
    uris: links,
  }
}

const dandelion = (draft: Draft) => ({
  ...lexiconFields(draft),
  startsAt: draft.start?.toInstant().toString(),
  endsAt: draft.end?.toInstant().toString(),
  locations: draft.venue && [geoOf(draft.venue, oneLine(draft.venue))],
  uris: [{ $type: LINK, uri: pageOf(draft), name: 'Tickets' }],
})

const inLocalTime = (draft: Draft) => ({
  startsAt: withOffset(draft.start),
  endsAt: withOffset(draft.end),
  timezone: draft.zone,
})

/** The sign-up page is a location, even for an event held in person. */
const guild = (draft: Draft) => ({
  ...lexiconFields(draft),
  ...inLocalTime(draft),
  rsvpExpected: true,
  locations: [{ $type: LINK, uri: pageOf(draft), name: 'Register' }],
  uris: [{ $type: LINK, uri: pageOf(draft), name: 'Register' }],
  media: mediaOf(draft, { role: 'thumbnail' }),
  additionalData: { externalSource: { url: pageOf(draft), rsvpMode: 'external_only' } },
})

const tributary = (draft: Draft) => ({
  ...lexiconFields(draft),
  ...inLocalTime(draft),
  createdWith: 'https://directory.example.org',
  locations: venuesOf(draft).flatMap((venue) => [
    addressOf(venue),
    {
      $type: 'community.lexicon.location.hthree',
      value: latLngToCell(Number(venue.latitude), Number(venue.longitude), H3_RESOLUTION),
    },
  ]),
  media: mediaOf(draft, { role: 'thumbnail' }),
  preferences: { showInDiscovery: true },
  additionalData: {
    category: draft.tags[0],
    tags: draft.tags,
    externalSource: { platform: 'ics', url: pageOf(draft), rsvpMode: draft.signUp ? 'external_only' : 'atmo_too' },
  },
})

const SHAPES: Record<App, (draft: Draft) => JsonRecord> = {
  muster,
  atmo,
  smokeSignal,
  smokeSignal2024,
  openMeet,
  openMeet2025,
  dandelion,
  guild,
  tributary,
}

/** The event as its host's app writes it: one record, or the original and its migrated copy. */
export function eventRecords(draft: Draft): NewRecord[] {
  const { app } = draft.host
  const rkey = app === 'openMeet2025' ? slugOf(draft) : draft.rkey
  const original = { collection: app === 'smokeSignal2024' ? LEGACY_EVENT : EVENT, rkey, record: SHAPES[app](draft) }
  return draft.migrated ? [original, { collection: EVENT, rkey, record: smokeSignal(draft) }] : [original]
}

/** Any app's event as atmo.rsvp's editor saves it: with the fields that it does not know, and always scheduled. */
export const editedInAtmo = (record: JsonRecord, changes: JsonRecord = {}): JsonRecord => ({
  ...record,
  ...changes,
  createdWith: 'https://atmo.rsvp',
  status: `${EVENT}#scheduled`,
})
