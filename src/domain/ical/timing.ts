import { DAY } from '../../lib/time/instants.ts'
import { keywordOf, propertyOf } from './components.ts'
import type { Property } from './content-line.ts'
import { EventFault, type SkipReason } from './errors.ts'
import type { Entry } from './revisions.ts'
import { type Length, midnightOf, readDuration, readTimeValue, type Wall } from './time-values.ts'
import { fixedZone, instantOf, UTC, wallOf, type Zone } from './zones/zone.ts'

/** A time with its zone. A date is a midnight in UTC, so that it never moves. */
export interface Moment {
  wall: Wall
  zone: Zone
  isDate: boolean
}

export interface Timing {
  start: Moment
  /** Absent if a timed event does not say when it ends. */
  length?: Length
}

export const instantAt = ({ wall, zone }: Moment): number => instantOf(wall, zone)

const dateAt = (wall: Wall): Moment => ({ wall: midnightOf(wall), zone: UTC, isDate: true })

/** `start` is that of the event or series which the time belongs to, and lends its zone to a time with none. */
export function readMoment(property: Property, entry: Entry, reason: SkipReason, start?: Moment): Moment {
  const time = readTimeValue(property.value)
  if (!time) throw new EventFault(reason, property.value)
  const { wall, offset } = time
  const isCalledDate =
    property.parameters.get('VALUE')?.toUpperCase() === 'DATE' ||
    (property.name === 'DTSTART' && keywordOf(entry.component, 'X-MICROSOFT-CDO-ALLDAYEVENT') === 'TRUE')
  if (time.isDate || (isCalledDate && wall === midnightOf(wall))) return dateAt(wall)
  if (offset !== undefined) return { wall, zone: fixedZone(offset), isDate: false }
  if (start?.isDate) return { wall, zone: UTC, isDate: false }
  const tzid = property.parameters.get('TZID')
  return { wall, zone: !tzid && start ? start.zone : entry.findZone(tzid), isDate: false }
}

/** Writers mix dates and times within a series. This gives a moment the same kind and zone as the series' start. */
export function alignedWith(start: Moment, moment: Moment): Moment {
  if (start.isDate) return dateAt(moment.wall)
  if (moment.isDate) return { ...start, wall: moment.wall + start.wall - midnightOf(start.wall) }
  const instant = instantAt(moment)
  const aligned = { ...start, wall: wallOf(instant, start.zone) }
  // The second pass through a repeated hour has no wall time of its own.
  return instantAt(aligned) === instant ? aligned : moment
}

export function lengthBetween(start: Moment, end: Moment): Length {
  if (start.isDate) return { nominal: end.wall - start.wall, exact: 0 }
  return { nominal: 0, exact: instantOf(end.wall, end.isDate ? start.zone : end.zone) - instantAt(start) }
}

function statedLength(entry: Entry, start: Moment): Length | undefined {
  const end = propertyOf(entry.component, 'DTEND')
  if (end) return lengthBetween(start, readMoment(end, entry, 'end-unreadable', start))
  const duration = propertyOf(entry.component, 'DURATION')
  const length = duration && readDuration(duration.value)
  if (duration && !length) throw new EventFault('end-unreadable', duration.value)
  return length
}

/** An all-day event lasts whole days, at least one. A timed event that ends before it starts has no known end. */
export function timingOf(start: Moment, length: Length | undefined): Timing {
  const total = length ? length.nominal + length.exact : 0
  if (start.isDate) return { start, length: { nominal: Math.max(1, Math.ceil(total / DAY)) * DAY, exact: 0 } }
  return total < 0 ? { start } : { start, length }
}

/** `original` is the occurrence that the entry replaces, which stands in if the entry has no start of its own. */
export function readTiming(entry: Entry, original?: Timing): Timing {
  const property = propertyOf(entry.component, 'DTSTART')
  const start = property ? readMoment(property, entry, 'start-unreadable') : original?.start
  if (!start) throw new EventFault('start-missing')
  return timingOf(start, statedLength(entry, start) ?? (property ? undefined : original?.length))
}

export function endAt({ start, length }: Timing): number | undefined {
  return length && instantOf(start.wall + length.nominal, start.zone) + length.exact
}
