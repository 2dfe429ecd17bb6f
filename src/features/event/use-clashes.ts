import { isCalledOff } from '../../core/records/event.ts'
import { clash } from '../../core/time/layout.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import { useCalendar } from '../calendar/index.ts'
import { useAccount } from '../session/index.ts'

/** What the person hosts, is going to or has picked from a timetable at the same time as this event. */
export function useClashes({ uri, event }: ShownEvent): ShownEvent[] {
  const account = useAccount()
  return (useCalendar() ?? []).filter(
    (other) =>
      (other.host === account || other.answer.status === 'going' || (other.saved && other.event.parent)) &&
      ![uri, event.parent].includes(other.uri) &&
      other.event.parent !== uri &&
      !other.removed &&
      !isCalledOff(other.event.status) &&
      clash(event, other.event),
  )
}
