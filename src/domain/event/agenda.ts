import { agendaDay, hasEnded, type Schedule } from '../../lib/time/schedule.ts'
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
  return [...days].toSorted(([a], [b]) => Number(!a) - Number(!b))
}
