import { bySoonest } from '../../lib/time/schedule.ts'
import { type CalendarEvent, isCalledOff, isOver } from '../event/event.ts'

/** Where a series' link leads: the next date that is going ahead, else the next at all, else the last there was. */
export function dateToOpen<Dated extends { event: CalendarEvent }>(dates: Dated[], now: number): Dated | undefined {
  const inOrder = dates.toSorted((a, b) => bySoonest(a.event, b.event))
  const coming = inOrder.filter(({ event }) => !isOver(event, now))
  return coming.find(({ event }) => !isCalledOff(event.status)) ?? coming[0] ?? inOrder.at(-1)
}
