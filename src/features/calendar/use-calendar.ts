import { calendarOf } from '../../store/calendar.ts'
import { hides } from '../../store/circle.ts'
import { device } from '../../store/device.ts'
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
