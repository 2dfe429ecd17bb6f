import { exportedEvent } from '../../core/ical/from-event.ts'
import { writeCalendar } from '../../core/ical/write.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import { download } from '../../ui/download.ts'

/** One that its host deleted goes out as cancelled, so that it leaves the other calendar too. */
export const exportOf = ({ uri, event, removed }: ShownEvent, now: number) =>
  exportedEvent(uri, removed ? { ...event, status: 'cancelled' } : event, location.origin, now)

/** Downloads those of the events that have a date, and gives their number. */
export function saveCalendar(name: string, events: ShownEvent[]): number {
  const now = Date.now()
  const dated = events.flatMap((shown) => exportOf(shown, now) ?? [])
  if (dated.length) download(`${name}.ics`, 'text/calendar', writeCalendar(dated))
  return dated.length
}
