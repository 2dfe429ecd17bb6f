import type { TFunction } from 'i18next'
import type { CalendarEvent } from '../../domain/event/event.ts'
import { zoneAbbreviation } from '../../lib/time/zone-abbreviation.ts'
import { isUtc } from '../../lib/time/zones.ts'
import { Formats } from '../../ui/display/formats.ts'
import { describeWhen } from './when.ts'

/**
 * For a poster, a post or a message, whose readers do not share the writer's clocks. The time is the event's own, and
 * names its zone unless the place tells it.
 */
export function describeWhenForOthers(event: CalendarEvent, writer: Formats, t: TFunction) {
  const { timezone, startsAt, allDay, mode } = event
  // Apps write UTC when they do not know the zone.
  const ownZone = timezone && !isUtc(timezone) ? timezone : undefined
  const formats = new Formats(writer.locale, ownZone ?? writer.zone)
  const { date, time } = describeWhen(event, formats, t)
  if (startsAt === undefined || allDay || (ownZone && mode === 'inperson')) return { date, time }
  return { date, time: [time, zoneAbbreviation(startsAt, formats.locale, formats.zone)].join(' ') }
}
