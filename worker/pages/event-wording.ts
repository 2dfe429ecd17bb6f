import type { CalendarEvent } from '../../src/domain/event/event.ts'
import { placeLabel } from '../../src/domain/place/place.ts'
import { dateText } from '../../src/lib/time/date-text.ts'
import { displayZone, isOneSitting } from '../../src/lib/time/schedule.ts'
import { zoneAbbreviation } from '../../src/lib/time/zone-abbreviation.ts'
import { dayIn } from '../../src/lib/time/zones.ts'
import { wordsIn } from './plain-page.ts'

const TIME = { hour: 'numeric', minute: '2-digit' } as const

/** The reader's zone is unknown here, so times are the event's own, and name theirs. */
export function whenOf(event: CalendarEvent, language: string): [date: string, time?: string] | undefined {
  const { startsAt, endsAt, allDay } = event
  if (startsAt === undefined) return undefined
  const timeZone = displayZone(event, event.timezone ?? 'UTC')
  const format = (options: Intl.DateTimeFormatOptions) => new Intl.DateTimeFormat(language, { ...options, timeZone })
  const end = Math.max(startsAt, (endsAt ?? 0) - (allDay ? 1 : 0))
  const days = format({ dateStyle: 'full' })
  if (allDay) return [days.formatRange(startsAt, end)]
  if (dayIn(startsAt, timeZone) === dayIn(end, timeZone))
    return [days.format(startsAt), dateText(format({ ...TIME, timeZoneName: 'short' }), startsAt, end)]
  // Past midnight, a range of `Intl`'s would add both dates in figures.
  const isEvening = isOneSitting(startsAt, end, timeZone)
  const time = format({ ...TIME, weekday: isEvening ? undefined : 'short' })
  return [
    isEvening ? days.format(startsAt) : days.formatRange(startsAt, end - 1),
    `${dateText(time, startsAt)} – ${dateText(time, end)} ${zoneAbbreviation(end, language, timeZone)}`,
  ]
}

export interface EventWording {
  /** Only if it is not simply going ahead. */
  status?: string
  when?: string
  where?: string
}

/** Says an event's facts in a line each. */
export async function eventWording(language: string): Promise<(event: CalendarEvent) => EventWording> {
  const [statuses, modes] = await Promise.all([wordsIn(language, 'status'), wordsIn(language, 'mode')])
  return (event) => ({
    status: event.status === 'scheduled' ? undefined : statuses[event.status],
    when: whenOf(event, language)?.filter(Boolean).join(' · '),
    where: event.mode === 'virtual' ? modes.virtual : (event.room ?? (event.place && placeLabel(event.place))),
  })
}
