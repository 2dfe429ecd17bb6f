import { isCalledOff } from '../../../domain/event/event.ts'
import { can } from '../../../domain/event/permissions.ts'
import { clash } from '../../../lib/time/layout.ts'
import { endOf } from '../../../lib/time/schedule.ts'
import type { AgendaEntry, EventView } from '../../../store/event/event-view.ts'
import { useEntries } from '../../calendar/agenda/index.ts'

/** What the person hosts, is going to or has picked from a timetable at the same time as this event. */
export function useClashes({ uri, event }: EventView): AgendaEntry[] {
  return (useEntries({ from: event.startsAt ?? 0, to: endOf(event) ?? 0 }) ?? []).filter(
    (other) =>
      (can(other.viewer, 'edit', other) || other.answer.status === 'going' || (other.saved && other.event.parent)) &&
      ![uri, event.parent].includes(other.uri) &&
      other.event.parent !== uri &&
      !other.removed &&
      !isCalledOff(other.event.status) &&
      clash(event, other.event),
  )
}
