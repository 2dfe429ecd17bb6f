import { HOUR, MINUTE } from '../../../lib/time/instants.ts'
import { countConnections } from '../../../store/connection/connections.ts'
import { device } from '../../../store/device.ts'
import type { FeedRow } from '../../../store/engine/feed-rows.ts'
import { feedsOf } from '../../../store/subscription/feeds.ts'
import { Job } from '../../../sync/job.ts'
import { onceNeeded, whenBack, whenChanged } from '../../../sync/triggers.ts'
import { keepCalendarsInStep } from '../connections/index.ts'
import { refreshFeed } from './refresh.ts'

const LOOK_INTERVAL = 5 * MINUTE

/** Guests wait on a feed whose changes are carried, so it is read more often. */
const isDue = ({ triedAt, failure, carriesFor }: FeedRow) =>
  Date.now() - triedAt >= (failure === 'WorkerUnreachable' ? MINUTE : failure || carriesFor ? 15 * MINUTE : HOUR)

/** Runs for the life of a page, and fetches only while it is in use. */
function keepFeedsFresh(): void {
  const refreshing = new Job(
    'refresh the subscriptions',
    async () => {
      if (!navigator.onLine || document.hidden) return Infinity
      for (const { id } of await feedsOf(device, await device.setting('account'))) await refreshFeed(id, isDue)
      return LOOK_INTERVAL
    },
    MINUTE,
  )
  whenChanged(
    () => device.setting('account'),
    () => refreshing.request(),
  )
  whenBack(() => refreshing.request())
}

/** Subscriptions, and any connection to Google or Outlook. `show` goes to one of the app's pages. */
export function keepCalendarsFresh(show: (path: string) => void): void {
  keepFeedsFresh()
  onceNeeded(
    () => countConnections(device),
    async () => keepCalendarsInStep(show),
  )
}
