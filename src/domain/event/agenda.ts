import { agendaDay, hasEnded, isUnderWay, type Schedule } from '../../lib/time/schedule.ts'
import { isOver, type Status } from './event.ts'

interface Listed {
  event: Schedule & { status?: Status }
}

/** Of events in the calendar's order: what is coming, and the past with its latest first. */
export const agendaParts = <Item extends Listed>(items: Item[], now: number) => ({
  coming: items.filter(({ event }) => !isOver(event, now)),
  past: items.filter(({ event }) => isOver(event, now)).toReversed(),
})

/** A part's events under their days. Last, under none, are the undated and the postponed whose old date has gone. */
export function agendaDays<Item extends Listed>(items: Item[], zone: string, now: number) {
  const days = Map.groupBy(items, ({ event }) =>
    event.status === 'postponed' && hasEnded(event, now) ? undefined : agendaDay(event, zone, now),
  )
  // Tomorrow may have begun in an all-day event's own zone, which brings it forward to today.
  const rank = ([day, listed]: [string | undefined, Item[]]) =>
    day ? -Number(listed.some(({ event }) => isUnderWay(event, now))) : 1
  return [...days].toSorted((a, b) => rank(a) - rank(b))
}
