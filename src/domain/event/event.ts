import { arrayOf, compact, isObject, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { hasEnded, type Schedule } from '../../lib/time/schedule.ts'
import { readZone } from '../../lib/time/zones.ts'
import { pictureWarningOf } from '../moderation/self-labels.ts'
import { type Place, type ReferencedPlaces, readPlace } from '../place/place.ts'
import { readToken } from '../records/nsids.ts'
import { type Picture, readCover } from '../records/pictures.ts'
import { canonicalEventUri, parseRecordUri, recordUri } from '../records/uris.ts'
import { type Audience, sealOf } from '../sealed/seal.ts'
import { type Occurrence, readOccurrence } from '../series/occurrence.ts'
import { isAllDay, labelledStatus, unlabelledName } from './extensions.ts'
import { type EventLinks, readEventLinks } from './links.ts'

export const MODES = ['inperson', 'virtual', 'hybrid'] as const
export const STATUSES = ['scheduled', 'planned', 'rescheduled', 'postponed', 'cancelled'] as const
export type Mode = (typeof MODES)[number]
export type Status = (typeof STATUSES)[number]

export const EVENT_LIMITS = { name: 300, description: 50_000, tags: 20, tag: 64 }
/** Of a conference's rooms, or a talk's speakers. */
export const MAX_NAMES = 50
export const MAX_TALKS = 500

/** An event as Muster understands it, whichever app wrote the record. */
export interface CalendarEvent extends Schedule, EventLinks {
  name: string
  /** Plain text, Markdown or HTML. */
  description?: string
  mode: Mode
  status: Status
  place?: Place
  cover?: Picture
  /** In place of `cover`, so that nothing asks a server for it. */
  sealedCover?: Picture
  /** In place of `cover`, if its host has labelled it as one to cover. Only the event's page offers it. */
  warnedCover?: Picture
  tags: string[]
  listed: boolean
  /** Who is given the key, if it is encrypted. */
  sealed?: Audience
  /** The series that this is an occurrence of. */
  series?: Occurrence
  rsvpExpected: boolean
  /** The canonical URI of the conference that this is part of. */
  parent?: string
  room?: string
  speakers?: string[]
  conference?: true
  /** A conference's rooms, in its own order. */
  rooms?: string[]
}

export const isCalledOff = (status: Status): status is 'cancelled' | 'postponed' =>
  status === 'cancelled' || status === 'postponed'

/** A postponed event still shows its old time, which says nothing of whether it has happened. */
export const isOver = (event: Schedule & { status?: Status }, now: number): boolean =>
  event.status !== 'postponed' && hasEnded(event, now)

/** The town by whose clocks an event runs, as its host wrote it. */
export const townOf = ({ mode, place }: CalendarEvent): string | undefined =>
  mode === 'virtual' ? undefined : place?.locality

/** Tags in lower case, without `#` or repeats. */
export function readTags(values: unknown[]): string[] {
  const tags = values.flatMap(
    (value) => textOf(textOf(value)?.replace(/^#+/, ''), EVENT_LIMITS.tag)?.toLowerCase() ?? [],
  )
  return [...new Set(tags)].slice(0, EVENT_LIMITS.tags)
}

/** The canonical URI of the conference that a record says it is part of. */
export function parentOf(record: unknown): string | undefined {
  const { parentEvent } = objectOf(objectOf(record).additionalData)
  const parent = parseRecordUri(objectOf(parentEvent).uri ?? parentEvent)
  return parent && canonicalEventUri(recordUri(parent))
}

function readConferenceFields(data: JsonObject): Partial<CalendarEvent> {
  const names = (values: unknown) => {
    const all = arrayOf(values).flatMap((value) => textOf(objectOf(value).name ?? value, EVENT_LIMITS.name) ?? [])
    return all.length ? all.slice(0, MAX_NAMES) : undefined
  }
  return {
    room: textOf(data.room, EVENT_LIMITS.name),
    speakers: names(data.speakers),
    conference: data.type === 'conference' || undefined,
    rooms: names(data.rooms),
  }
}

/** Reads any app's event record, skipping what it cannot use. Undefined only if the record has no name. */
export function readEvent(record: unknown, referenced?: ReferencedPlaces): CalendarEvent | undefined {
  if (!isObject(record)) return undefined
  const status = labelledStatus(record) ?? readToken(record.status, STATUSES) ?? 'scheduled'
  const name = textOf(unlabelledName(record), EVENT_LIMITS.name)
  if (!name) return undefined
  const mode = readToken(record.mode, MODES) ?? 'inperson'
  const { showInDiscovery } = objectOf(record.preferences)
  const sealed = sealOf({ $seal: record.$seal })?.audience
  const isWarned = !!pictureWarningOf(record)
  return compact<CalendarEvent>({
    name,
    description: textOf(record.description ?? record.text, EVENT_LIMITS.description),
    startsAt: readInstant(record.startsAt),
    endsAt: readInstant(record.endsAt),
    timezone: readZone(record.timezone),
    allDay: isAllDay(record) || undefined,
    mode,
    status,
    place: readPlace(record, referenced),
    [sealed ? 'sealedCover' : isWarned ? 'warnedCover' : 'cover']: readCover(record),
    tags: readTags(arrayOf(objectOf(record.additionalData).tags)),
    sealed,
    series: readOccurrence(record),
    listed: !sealed && showInDiscovery !== false && showInDiscovery !== 0,
    rsvpExpected: record.rsvpExpected !== false,
    parent: parentOf(record),
    ...readConferenceFields(objectOf(record.additionalData)),
    ...readEventLinks(record, mode !== 'inperson'),
    // Whoever fetched it would learn of the event, and of who looks at it.
    ...((sealed ?? isWarned) && { imageLink: undefined }),
  })
}
