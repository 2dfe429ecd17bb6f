// Importing again rewrites only the parts that the file has changed, so the host's own edits to the rest stay.
import { arrayOf, compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { asMarkdown } from '../../lib/text/as-markdown.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { DAY, writeInstant } from '../../lib/time/instants.ts'
import { coversWholeDays, wallTimesOf } from '../../lib/time/wall-times.ts'
import { isUtc } from '../../lib/time/zones.ts'
import { LINK_TYPE } from '../editing/current-shape.ts'
import { type StatusLabels, statusFields } from '../editing/status-label.ts'
import { EVENT_LIMITS, readEvent, readTags } from '../event/event.ts'
import { JOIN_LINK_NAME } from '../event/links.ts'
import { countryNamedIn, countryOfAddress } from '../place/address-country.ts'
import type { Locate } from '../place/locate.ts'
import { countryCode } from '../place/countries.ts'
import { ADDRESS, GEO, readPlace } from '../place/place.ts'
import { readWhereabouts } from '../place/whereabouts.ts'
import { EVENT } from '../records/nsids.ts'
import { hashOfUid, importIdOf, originalDay, readImported } from './identity.ts'
import type { Occurrence } from './occurrence.ts'
import { hasPasscode, withoutPasscodes } from './passcodes.ts'

export interface ImportContext {
  labels: StatusLabels
  /** The name of an event that has none. */
  unnamed: string
  /** For times in UTC, where nothing says where they belong. */
  viewerZone: string
  /** For an address that does not end in one; the lexicon needs it. */
  country: string
  locate: Locate
  hidesPasscodes?: boolean
  /** See `Imported`. */
  calendar?: string
}

export type ZoneContext = Pick<ImportContext, 'locate' | 'viewerZone'>

export function needsCountry(entry: Occurrence): boolean {
  const { venue, point } = readWhereabouts(entry)
  return !!venue && !point && !countryNamedIn(venue)
}

function placeFields(entry: Occurrence, context: ImportContext, record: JsonObject): JsonObject {
  const { mode, venue: name, point, joinLink, placeLink } = readWhereabouts(entry)
  const country =
    name && countryOfAddress(name, { located: point && context.locate(point).country, given: context.country })
  const locations = [
    ...(name && (country || !point) ? [compact({ $type: ADDRESS, name, country })] : []),
    ...(point ? [compact({ $type: GEO, name, latitude: String(point.lat), longitude: String(point.lon) })] : []),
    ...(joinLink ? [{ $type: LINK_TYPE, uri: joinLink, name: JOIN_LINK_NAME }] : []),
    // Among an online event's locations, any link would pass for the one to join.
    ...(placeLink && (joinLink ?? mode === 'inperson') ? [{ $type: LINK_TYPE, uri: placeLink }] : []),
  ]
  const uris = arrayOf(record.uris).filter((link) => objectOf(link).name !== JOIN_LINK_NAME)
  return {
    mode: `${EVENT}#${mode}`,
    locations: locations.length ? locations : undefined,
    uris: uris.length ? uris : undefined,
  }
}

/** UTC says nothing of where an event is. Its coordinates do, or else its calendar. */
export function zoneOf(entry: Occurrence, { locate, viewerZone }: ZoneContext): string {
  const stated = (zone: string | undefined) => (zone && !isUtc(zone) ? zone : undefined)
  const located = () => {
    const { point } = readWhereabouts(entry)
    return point && locate(point).zone
  }
  return stated(entry.timezone) ?? located() ?? stated(entry.calendarZone) ?? viewerZone
}

function timeFields(entry: Occurrence, context: ImportContext): JsonObject {
  const { startsAt, endsAt, allDay } = entry
  const timezone = allDay ? 'UTC' : zoneOf(entry, context)
  const asDays = [timezone, entry.timezone ?? 'UTC']
    .map((zone) => wallTimesOf({ startsAt, endsAt }, zone))
    .find(({ startTime, endTime }) => coversWholeDays(startTime, endTime))
  if (asDays) {
    const days = { startsAt: Date.parse(asDays.startDate), endsAt: Date.parse(asDays.endDate) + DAY }
    return timeFields({ ...entry, ...days, timezone: undefined, allDay: true }, context)
  }
  return {
    startsAt: writeInstant(startsAt),
    endsAt: endsAt !== undefined && endsAt > startsAt ? writeInstant(endsAt) : undefined,
    timezone,
    allDay: allDay || undefined,
  }
}

interface Part {
  from: (keyof Occurrence)[]
  write: (entry: Occurrence, context: ImportContext, record: JsonObject) => JsonObject
}

export const PART_NAMES = ['name', 'time', 'description', 'place', 'link', 'tags'] as const
export type PartName = (typeof PART_NAMES)[number]

const PARTS: Record<PartName, Part> = {
  name: {
    from: ['name', 'cancelled'],
    write: ({ name, cancelled }, { unnamed, labels }) =>
      statusFields(textOf(name, EVENT_LIMITS.name) ?? unnamed, cancelled ? 'cancelled' : 'scheduled', labels),
  },
  time: { from: ['startsAt', 'endsAt', 'timezone', 'allDay'], write: timeFields },
  description: {
    from: ['description'],
    write: ({ description = '' }) => ({
      description: textOf(asMarkdown(description), EVENT_LIMITS.description) ?? '',
      facets: undefined,
    }),
  },
  place: { from: ['location', 'point'], write: placeFields },
  link: { from: ['url'], write: ({ url }) => ({ uris: url ? [{ $type: LINK_TYPE, uri: url }] : undefined }) },
  tags: {
    from: ['categories'],
    write: ({ categories = [] }, _, record) => {
      const data = compact({
        ...objectOf(record.additionalData),
        tags: categories.length ? readTags(categories) : undefined,
      })
      return { additionalData: Object.keys(data).length ? data : undefined }
    },
  },
}

function digestOf(entry: Occurrence, name: PartName): string {
  const values: unknown[] = PARTS[name].from.map((key) => entry[key])
  // Only if there is one, so that the digests of the first release still hold.
  return wideHashOf(JSON.stringify(name === 'place' && entry.conference ? [...values, entry.conference] : values))
}

/** The digest of an entry's hours, which is the same on each of its rule's days. */
function clockOf(entry: Occurrence): string {
  const { startDate, endDate, ...clock } = wallTimesOf(entry, 'UTC')
  return wideHashOf(JSON.stringify([clock, Date.parse(endDate) - Date.parse(startDate)]))
}

/**
 * None for an entry that is as it was when last imported, or an older revision. `plannedDay` is for a record that was
 * made from a series' template, on that day.
 */
export function changedParts(entry: Occurrence, record: JsonObject, plannedDay?: string): PartName[] {
  const { sequence = -Infinity, parts = {} } = readImported(record) ?? {}
  if (sequence > entry.sequence) return []
  const isOnTime = !!entry.rule && plannedDay === originalDay(entry) && parts.time === clockOf(entry)
  return PART_NAMES.filter((name) => parts[name] !== digestOf(entry, name) && !(name === 'time' && isOnTime))
}

/** A record with these parts as an entry has them. */
export function withParts(
  record: JsonObject,
  entry: Occurrence,
  names: readonly PartName[],
  context: ImportContext,
): JsonObject {
  const written = context.hidesPasscodes ? withoutPasscodes(entry) : entry
  return compact(names.reduce((next, name) => ({ ...next, ...PARTS[name].write(written, context, next) }), record))
}

/** Writes an entry onto a blank event, or onto the record that it was imported as before. */
export function importedRecord(
  entry: Occurrence,
  record: JsonObject,
  context: ImportContext,
  plannedDay?: string,
): JsonObject {
  const before = readImported(record)
  if ((before?.sequence ?? -Infinity) > entry.sequence) return record
  const imported = compact({
    id: importIdOf(entry),
    uid: hashOfUid(entry.uid),
    day: originalDay(entry),
    calendar: before?.calendar ?? context.calendar,
    sequence: entry.sequence,
    parts: Object.fromEntries(PART_NAMES.map((name) => [name, digestOf(entry, name)])),
  })
  return { ...withParts(record, entry, changedParts(entry, record, plannedDay), context), imported }
}

/** An entry's record, as the model for the dates that Muster adds to its series. */
export function asTemplate(entry: Occurrence, record: JsonObject): JsonObject {
  const { uid, calendar, parts } = readImported(record) ?? {}
  return { ...record, imported: compact({ uid, calendar, parts: { ...parts, time: clockOf(entry) } }) }
}

/** An event whose entry has gone. If that returns, its name counts as changed, which reinstates it. */
export function asMissed(record: JsonObject): JsonObject {
  const imported = objectOf(record.imported)
  return { ...record, imported: { ...imported, parts: { ...objectOf(imported.parts), name: 'missed' } } }
}

export function showsPasscode(record: JsonObject): boolean {
  const { place, joinLink, links = [], description } = readEvent(record) ?? {}
  return hasPasscode({
    location: place?.name,
    conference: joinLink,
    url: links.map(({ uri }) => uri).join(' '),
    description,
  })
}

/** For a change that nobody is there to see: the event's own country, and no passcode that it does not show already. */
export const unattended = (context: ImportContext, record: JsonObject): ImportContext => ({
  ...context,
  country: countryCode(readPlace(record)?.country) ?? context.country,
  hidesPasscodes: !showsPasscode(record),
})
