import { compact } from '../../lib/json.ts'
import { asPlainText } from '../../lib/text/as-plain-text.ts'
import { DAY, SECOND } from '../../lib/time/instants.ts'
import { displayZone } from '../../lib/time/schedule.ts'
import { dayIn } from '../../lib/time/zones.ts'
import { type CalendarEvent, isCalledOff } from '../event/event.ts'
import { wholeAddress } from '../place/address.ts'
import { eventPath } from '../records/paths.ts'
import type { ExportedEvent } from './write.ts'

/** Records keep no count of their edits, so SEQUENCE counts seconds. From here, they fit its 31 bits until 2092. */
const SEQUENCE_EPOCH = Date.UTC(2024, 0)

function timesOf(event: CalendarEvent, startsAt: number) {
  const endsAt = event.endsAt !== undefined && event.endsAt > startsAt ? event.endsAt : undefined
  if (!event.allDay) return { startsAt, endsAt, allDay: false }
  const dateOf = (instant: number) => Date.parse(dayIn(instant, displayZone(event, 'UTC')))
  return {
    startsAt: dateOf(startsAt),
    endsAt: dateOf(endsAt === undefined ? startsAt : endsAt - 1) + DAY,
    allDay: true,
  }
}

/** An event as other calendars take it. Undefined if it has no date. `origin` is the app's address. */
export function exportedEvent(
  uri: string,
  event: CalendarEvent,
  origin: string,
  changedAt: number,
): ExportedEvent | undefined {
  const { startsAt, place, joinLink, tags } = event
  if (startsAt === undefined) return undefined
  const url = origin + eventPath(uri)
  return compact({
    uid: uri,
    changedAt,
    sequence: Math.max(0, Math.floor((changedAt - SEQUENCE_EPOCH) / SECOND)),
    ...timesOf(event, startsAt),
    name: event.name,
    // Google shows no URL property, so the links are in the text too.
    description: [asPlainText(event.description ?? ''), joinLink, url].filter(Boolean).join('\n\n'),
    location: (place && wholeAddress(place)) ?? joinLink,
    point: place?.point,
    url,
    categories: tags.length ? tags : undefined,
    cancelled: isCalledOff(event.status),
    private: !!event.sealed,
  })
}
