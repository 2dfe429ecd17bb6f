import { bySoonest } from '../../core/time/schedule.ts'
import { calendarOf } from '../../store/calendar.ts'
import { hides } from '../../store/circle.ts'
import { device } from '../../store/device.ts'
import { type CalendarItem, feedItemsOf, notAmong } from '../../store/feeds.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import { useLive } from '../../ui/use-live.ts'
import { useCircle } from '../people/index.ts'
import { useAccount } from '../session/index.ts'

/** The current account's calendar. A hidden host's event stays only if the person said that they are going. */
export function useCalendar(): ShownEvent[] | undefined {
  const account = useAccount()
  const circle = useCircle()
  const events = useLive(['calendar', account], () => calendarOf(device, account))
  return circle && events?.filter(({ host, answer }) => !hides(circle, host) || answer.status === 'going')
}

/** The same, with the entries of the feeds that the device subscribes to. */
export function useCalendarItems(): CalendarItem[] | undefined {
  const account = useAccount()
  const events = useCalendar()
  const items = useLive(['feed items', account], () => feedItemsOf(device, account))
  return events && items && [...events, ...notAmong(events, items)].toSorted((a, b) => bySoonest(a.event, b.event))
}
