import { compact, textOf } from '../../lib/json.ts'
import { bySoonest } from '../../lib/time/schedule.ts'
import { readZone } from '../../lib/time/zones.ts'
import { Allowance } from './allowance.ts'
import { childrenNamed, type Component, keywordOf, readCalendars } from './components.ts'
import { decodeCalendar } from './decode.ts'
import { readCalendarName, readDetails } from './details.ts'
import { CalendarError, type EventFault, type SkipReason } from './errors.ts'
import type { Occurrence, Period } from './occurrence.ts'
import type { Entry } from './revisions.ts'
import { occurrencesOf } from './series.ts'
import { ZoneDirectory } from './zones/directory.ts'

export type { Occurrence }

const MAX_MEGABYTES = 20
export const MAX_CALENDAR_BYTES = MAX_MEGABYTES * 2 ** 20
const MAX_OCCURRENCES = 200_000
const MAX_RULE_STEPS = 1_000_000
const MAX_DETAIL = 200
const ZIP_MARK = [0x50, 0x4b, 0x03, 0x04]

export interface ReadOptions extends Period {
  /** The IANA zone for times that have none, in a calendar that names none. */
  viewerZone: string
  /** The IANA zone that a person chose for each of an earlier reading's `unknownZones`. */
  zoneAnswers?: ReadonlyMap<string, string>
  /** The code page of a file that is not Unicode. */
  encoding?: string
  /** The one that its server named. Servers are often wrong, so it is passed over if it does not fit. */
  declaredEncoding?: string
}

export interface SkippedEvent {
  reason: SkipReason
  /** The value at fault. */
  detail?: string
  /** Where the event begins in the file. */
  line: number
  name?: string
  uid?: string
}

export interface CalendarReading {
  /** What the calendar calls itself. */
  name?: string
  period: Period
  /** How many events the file lists, in any period. */
  listed: number
  /** Those that overlap the period, soonest first. */
  occurrences: Occurrence[]
  skipped: SkippedEvent[]
  /** Zones to ask about. Until they are answered, their events are among the skipped. */
  unknownZones: string[]
  /** Set if some of the file is not Unicode and nothing named its code page. */
  assumedEncoding?: string
}

function checkOptions({ from, to, viewerZone, zoneAnswers }: ReadOptions): void {
  if (!(new Date(from) < new Date(to))) throw new CalendarError('option-invalid', 'The period must end after it starts')
  for (const zone of [viewerZone, ...(zoneAnswers?.values() ?? [])]) {
    if (!readZone(zone)) throw new CalendarError('option-invalid', `"${zone}" is not an IANA time zone`)
  }
}

function refusalOf(bytes: Uint8Array, text: string): CalendarError {
  const notCalendar = (why: string) => new CalendarError('file-not-calendar', `The file is not a calendar: ${why}`)
  if (!text.trim()) return new CalendarError('file-empty', 'The file is empty')
  // Google exports a zip file, and a link that needs a sign-in gives a web page.
  if (ZIP_MARK.every((byte, i) => bytes[i] === byte)) return notCalendar('it is a zip archive. Unpack it first')
  return notCalendar(/^\s*</.test(text) ? 'it is a web page or XML' : 'it has no BEGIN:VCALENDAR line')
}

function entriesOf(calendar: Component, zones: ZoneDirectory): Entry[] {
  const findZone = zones.finderFor(calendar)
  const withdrawn = keywordOf(calendar, 'METHOD') === 'CANCEL'
  const calendarZone = zones.homeOf(calendar)
  return childrenNamed(calendar, 'VEVENT').map((component) => ({
    component,
    details: readDetails(component, { withdrawn, calendarZone: zones.homeOf(component) ?? calendarZone }),
    findZone,
  }))
}

/**
 * Reads an iCalendar file. A broken event is skipped and named; a file that cannot be read at all throws a
 * `CalendarError`. The work is bounded whatever the file holds. docs/icalendar.md has the conventions.
 */
export function readCalendar(bytes: Uint8Array, options: ReadOptions): CalendarReading {
  checkOptions(options)
  if (bytes.length > MAX_CALENDAR_BYTES) {
    throw new CalendarError('file-too-large', `The file is over the limit of ${MAX_MEGABYTES} MB`)
  }
  const { text, assumedEncoding } = decodeCalendar(bytes, options)
  const calendars = readCalendars(text)
  if (!calendars.length) throw refusalOf(bytes, text)

  const steps = new Allowance(MAX_RULE_STEPS)
  const room = new Allowance(MAX_OCCURRENCES)
  const zones = new ZoneDirectory(options.viewerZone, options.zoneAnswers ?? new Map(), steps)
  const skipped: SkippedEvent[] = []
  const unknownZones = new Set<string>()
  function skip({ component: { line }, details: { name, uid } }: Entry, { reason, detail }: EventFault): void {
    skipped.push(compact({ reason, detail: textOf(detail, MAX_DETAIL), line, name, uid }))
    if (reason === 'zone-unknown' && detail) unknownZones.add(detail)
  }

  const entries = calendars.flatMap((calendar) => entriesOf(calendar, zones))
  // An entry with no UID stands alone.
  const series = Map.groupBy(entries, (entry) => entry.details.uid ?? entry)
  const occurrences = [...series.values()].flatMap((members) => {
    const found = occurrencesOf(members, { period: options, steps, skip })
    room.spend(found.length)
    return found
  })
  return {
    name: calendars.flatMap((calendar) => readCalendarName(calendar) ?? [])[0],
    period: { from: options.from, to: options.to },
    listed: entries.length,
    occurrences: occurrences.sort(bySoonest),
    skipped: skipped.sort((a, b) => a.line - b.line),
    unknownZones: [...unknownZones],
    assumedEncoding,
  }
}
