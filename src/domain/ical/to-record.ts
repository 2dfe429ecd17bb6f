// An imported record carries `imported`: which entry it came from, and a digest of each part as the file had it.
// Importing again rewrites only the parts that the file has changed, so the host's own edits to the rest stay.
import { arrayOf, compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { asMarkdown } from '../../lib/text/as-markdown.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { DAY, writeInstant } from '../../lib/time/instants.ts'
import { coversWholeDays, wallTimesOf } from '../../lib/time/wall-times.ts'
import { isUtc } from '../../lib/time/zones.ts'
import { LINK_TYPE } from '../editing/current-shape.ts'
import { type StatusLabels, statusFields } from '../editing/status-label.ts'
import { EVENT_LIMITS, readTags } from '../event/event.ts'
import { JOIN_LINK_NAME } from '../event/links.ts'
import { countryOfAddress, namesItsCountry } from '../place/address-country.ts'
import type { Locate } from '../place/locate.ts'
import { ADDRESS, GEO } from '../place/place.ts'
import { readWhereabouts } from '../place/whereabouts.ts'
import { EVENT } from '../records/nsids.ts'
import type { Occurrence } from './occurrence.ts'

export interface ImportContext {
  labels: StatusLabels
  /** The name of an event that has none. */
  unnamed: string
  /** For times in UTC, where nothing says where they belong. */
  viewerZone: string
  /** For an address that does not end in one; the lexicon needs it. */
  country: string
  locate: Locate
}

export function needsCountry(entry: Occurrence): boolean {
  const { venue, point } = readWhereabouts(entry)
  return !!venue && !point && !namesItsCountry(venue)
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
function zoneOf(entry: Occurrence, { locate, viewerZone }: ImportContext): string {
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

const PARTS: Record<string, Part> = {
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

const digestOf = (entry: Occurrence, { from }: Part) => wideHashOf(JSON.stringify(from.map((key) => entry[key])))

/** Hashed, because a UID often holds an address or a machine's name. Without one, an entry is its name and start. */
export const importIdOf = ({ uid, recurrenceId, slot, name, startsAt }: Occurrence): string =>
  wideHashOf(JSON.stringify(uid ? [uid, recurrenceId, ...(slot ? [slot] : [])] : [name, startsAt]))

export const importIdIn = (record: JsonObject): string | undefined => textOf(objectOf(record.imported).id)

function changedParts(entry: Occurrence, record: JsonObject): [string, Part][] {
  const { sequence, parts } = objectOf(record.imported)
  if (typeof sequence === 'number' && sequence > entry.sequence) return []
  return Object.entries(PARTS).filter(([name, part]) => objectOf(parts)[name] !== digestOf(entry, part))
}

/** False for an entry that is as it was when last imported, or an older revision. */
export const hasChanged = (entry: Occurrence, record: JsonObject): boolean => changedParts(entry, record).length > 0

/** Writes an entry onto a blank event, or onto the record that it was imported as before. */
export function importedRecord(entry: Occurrence, record: JsonObject, context: ImportContext): JsonObject {
  const changes = changedParts(entry, record).flatMap(([, { write }]) => Object.entries(write(entry, context, record)))
  if (!changes.length) return record
  const parts = Object.fromEntries(Object.entries(PARTS).map(([name, part]) => [name, digestOf(entry, part)]))
  const imported = { id: importIdOf(entry), sequence: entry.sequence, parts }
  return compact({ ...record, ...Object.fromEntries(changes), imported })
}
