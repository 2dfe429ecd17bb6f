import { bySoonest } from '../../lib/time/schedule.ts'
import { type CalendarEvent, isCalledOff, isOver } from '../event/event.ts'

/** Where a series' link leads: the next date that is going ahead, else the next at all, else the last there was. */
export function dateToOpen<Dated extends { event: CalendarEvent }>(dates: Dated[], now: number): Dated | undefined {
  const inOrder = dates.toSorted((a, b) => bySoonest(a.event, b.event))
  const coming = inOrder.filter(({ event }) => !isOver(event, now))
  return coming.find(({ event }) => !isCalledOff(event.status)) ?? coming[0] ?? inOrder.at(-1)
}

/** Keeps one date of each series, in the order given, so that a weekly event does not bury the others. */
export function foldSeries<Dated extends { event: CalendarEvent }>(dates: Dated[], now: number) {
  const groups = Map.groupBy(dates, (date) => date.event.series?.uri ?? date)
  const folds = [...groups.values()].flatMap((group) => {
    const next = dateToOpen(group, now)
    return next ? [{ next, more: group.length - 1 }] : []
  })
  const nexts = new Set(folds.map(({ next }) => next))
  return { kept: dates.filter((date) => nexts.has(date)), folded: folds.filter(({ more }) => more) }
}
