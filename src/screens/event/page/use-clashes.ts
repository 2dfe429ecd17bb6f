import { isCalledOff } from '../../../domain/event/event.ts'
import { can } from '../../../domain/event/permissions.ts'
import { clash } from '../../../lib/time/layout.ts'
import { endOf } from '../../../lib/time/schedule.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { type CalendarItem, feedItemsOf } from '../../../store/subscription/feeds.ts'
import { useEntries } from '../../calendar/agenda/index.ts'

/** What the person hosts, is going to, has picked from a timetable or has in a connected calendar at the same time as this event. */
export function useClashes({ uri, event, viewer }: EventView): CalendarItem[] {
  const elsewhere = (useStored(feedItemsOf, viewer) ?? []).filter(
    ({ entry }) => entry.remote?.isBusy && !entry.cancelled && clash(event, entry),
  )
  const here = (useEntries({ from: event.startsAt ?? 0, to: endOf(event) ?? 0 }) ?? []).filter(
    (other) =>
      (can(other.viewer, 'edit', other) || other.answer.status === 'going' || (other.saved && other.event.parent)) &&
      ![uri, event.parent].includes(other.uri) &&
      other.event.parent !== uri &&
      !other.removed &&
      !isCalledOff(other.event.status) &&
      clash(event, other.event),
  )
  return [...here, ...elsewhere]
}
