import { DAY } from '../../../lib/time/instants.ts'
import { inCalendarOrder } from '../../../lib/time/schedule.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import type { AgendaEntry } from '../../../store/event/event-view.ts'
import { type AgendaPeriod, countUnfetchedPast, viewAgenda, viewComing } from '../../../store/event/views.ts'
import { type CalendarItem, feedItemsOf } from '../../../store/subscription/feeds.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { useLatest, useLive } from '../../../ui/state/use-live.ts'
import { useTimelineLimits } from '../../../widgets/event-list/index.ts'

/** The entries of the feeds that the account subscribes to, in among its events. */
function useWithFeeds(entries: AgendaEntry[] | undefined): CalendarItem[] | undefined {
  const account = useAccount()
  const items = useStored(feedItemsOf, account)
  return entries && items && inCalendarOrder([...entries, ...items])
}

/** The current account's events in a period. */
export function useEntries(period: AgendaPeriod): AgendaEntry[] | undefined {
  const account = useAccount() ?? ''
  return useLatest(useStored(viewAgenda, account, period))?.entries
}

export const useCalendarItems = (period: AgendaPeriod): CalendarItem[] | undefined => useWithFeeds(useEntries(period))

/** The first pages of what is coming, and of the past if that is on show. */
export function useAgenda() {
  const account = useAccount() ?? ''
  const { limits } = useTimelineLimits()
  // The line between the two moves once a day. `Timeline` sorts out what has ended since.
  const today = Math.floor(useNow() / DAY) * DAY
  const read = () =>
    Promise.all([
      viewComing(device, account, today, today + DAY, limits.coming),
      viewAgenda(device, account, { overBy: today }, -limits.past),
      countUnfetchedPast(device, account),
    ])
  const [coming, past, unfetched = 0] = useLatest(useLive(['agenda', account, today, limits], read)) ?? []
  const items = useWithFeeds(coming && past && [...past.entries, ...coming.entries])
  // Once the list is full, only an event that ended after the earliest one on it began could belong there.
  const from = past?.entries.length === limits.past ? past.entries[0]?.event.startsAt : undefined
  return {
    items,
    unread: { coming: coming?.more ?? 0, past: (past?.more ?? 0) + unfetched },
    /** The stretch of the past that is on show, if the device may lack some of it. */
    pastToFetch: unfetched > 0 && limits.past > 0 ? { from } : undefined,
  }
}
