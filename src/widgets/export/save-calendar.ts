import { exportedEvent } from '../../domain/ical/from-event.ts'
import { writeCalendar } from '../../domain/ical/write.ts'
import type { EventView } from '../../store/event/event-view.ts'
import { download } from '../../ui/browser/download.ts'

/** One that its host deleted goes out as cancelled, so that it leaves the other calendar too. */
export const exportOf = ({ uri, event, removed }: EventView, now: number) =>
  exportedEvent(uri, removed ? { ...event, status: 'cancelled' } : event, location.origin, now)

/** Downloads those of the events that have a date, and gives their number. */
export function saveCalendar(name: string, events: EventView[]): number {
  const now = Date.now()
  const dated = events.flatMap((shown) => exportOf(shown, now) ?? [])
  if (dated.length) download(`${name}.ics`, 'text/calendar', writeCalendar(dated))
  return dated.length
}
