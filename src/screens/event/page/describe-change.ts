import type { TFunction } from 'i18next'
import type { ChangedField } from '../../../domain/event/changes.ts'
import type { CalendarEvent } from '../../../domain/event/event.ts'
import { addressLine } from '../../../domain/place/address.ts'
import { placeLabel } from '../../../domain/place/place.ts'
import { displayZone } from '../../../lib/time/schedule.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import type { Formats } from '../../../ui/display/formats.ts'

interface Change {
  before: CalendarEvent
  after: CalendarEvent
}

/** The two values of a time, with their dates only if the day changed. */
function times({ before, after }: Change, field: 'startsAt' | 'endsAt', formats: Formats): (string | undefined)[] {
  const days = [before, after].map((event) => event[field] && dayIn(event[field], formats.zone))
  return [before, after].map((event) => {
    const instant = event[field]
    if (instant === undefined) return undefined
    if (!event.allDay) return formats.instant(instant, days[0] === days[1] ? 'time' : 'dateTime')
    return formats.instant(field === 'endsAt' ? instant - 1 : instant, 'shortDate', displayZone(event, formats.zone))
  })
}

function places({ before, after }: Change): (string | undefined)[] {
  if (before.room !== after.room) return [before.room, after.room]
  const labels = [before, after].map(({ place }) => place && placeLabel(place))
  return labels[0] === labels[1] ? [before, after].map(({ place }) => place && addressLine(place)) : labels
}

/** One sentence, such as "Moved from 18:00 to 19:00." */
export function describeChange(field: ChangedField, change: Change, formats: Formats, t: TFunction): string {
  const { before, after } = change
  if (field === 'status') return t('changes.status', { status: t(`status.${after.status}`) })
  if (field === 'mode') return t(`changes.mode.${after.mode}`)
  if (field === 'name') return t('changes.name', { from: before.name })
  if (field === 'joinLink' || field === 'description') return t(`changes.${field}`)
  const [from, to] =
    field === 'place' ? places(change) : times(change, field === 'start' ? 'startsAt' : 'endsAt', formats)
  return t(`changes.${field}.${to ? (from ? 'moved' : 'set') : 'cleared'}`, { from, to })
}
