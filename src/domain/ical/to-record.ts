// An imported record carries `imported`: which entry it came from, and a digest of each part as the file had it.
// Importing again rewrites only the parts that the file has changed, so the host's own edits to the rest stay.
import { compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { safeLink } from '../../lib/text/links.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { LINK_TYPE } from '../editing/current-shape.ts'
import { type StatusLabels, statusFields } from '../editing/status-label.ts'
import { EVENT_LIMITS, readTags } from '../event/event.ts'
import { JOIN_LINK_NAME } from '../event/links.ts'
import { countryCode } from '../place/countries.ts'
import { ADDRESS, GEO } from '../place/place.ts'
import { EVENT } from '../records/nsids.ts'
import type { Occurrence } from './occurrence.ts'

export interface ImportContext {
  labels: StatusLabels
  /** The name of an event that has none. */
  unnamed: string
  /** For times in UTC. */
  viewerZone: string
  /** For an address that does not end in one; the lexicon needs it. */
  country: string
  /** Google writes descriptions in HTML. */
  toMarkdown: (description: string) => string
}

const joinLinkOf = ({ location = '' }: Occurrence) =>
  /^https?:\/\/\S+$/i.test(location) ? safeLink(location) : undefined

/** Two letters at the end of an address are as often a state as a country. */
const countryIn = (location: string) => countryCode(/,\s*([^,\s][^,]{2,})$/.exec(location)?.[1])

export const needsCountry = (entry: Occurrence): boolean =>
  !!entry.location && !entry.point && !joinLinkOf(entry) && !countryIn(entry.location)

function placeFields(entry: Occurrence, context: ImportContext): JsonObject {
  const { location: name, point } = entry
  const uri = joinLinkOf(entry)
  if (uri) return { mode: `${EVENT}#virtual`, locations: [{ $type: LINK_TYPE, uri, name: JOIN_LINK_NAME }] }
  const country = needsCountry(entry) ? context.country : name && countryIn(name)
  const locations = [
    ...(country ? [{ $type: ADDRESS, name, country }] : []),
    ...(point ? [compact({ $type: GEO, name, latitude: String(point.lat), longitude: String(point.lon) })] : []),
  ]
  return { mode: `${EVENT}#inperson`, locations: locations.length ? locations : undefined }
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
  time: {
    from: ['startsAt', 'endsAt', 'timezone', 'allDay'],
    write: ({ startsAt, endsAt, timezone, allDay }, { viewerZone }) => ({
      startsAt: writeInstant(startsAt),
      endsAt: endsAt !== undefined && endsAt > startsAt ? writeInstant(endsAt) : undefined,
      timezone: allDay ? 'UTC' : (timezone ?? viewerZone),
      allDay: allDay || undefined,
    }),
  },
  description: {
    from: ['description'],
    write: ({ description = '' }, { toMarkdown }) => ({
      description: textOf(toMarkdown(description), EVENT_LIMITS.description) ?? '',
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
export const importIdOf = ({ uid, recurrenceId, name, startsAt }: Occurrence): string =>
  wideHashOf(JSON.stringify(uid ? [uid, recurrenceId] : [name, startsAt]))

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
