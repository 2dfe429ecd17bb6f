import { t } from 'i18next'
import { HOUR, MINUTE } from '../../../lib/time/instants.ts'
import { countConnections } from '../../../store/connection/connections.ts'
import { device } from '../../../store/device.ts'
import type { FeedRow } from '../../../store/engine/feed-rows.ts'
import { CALENDARS_PATH, feedsOf } from '../../../store/subscription/feeds.ts'
import { eventsInDoubt } from '../../../store/subscription/in-doubt.ts'
import { Job } from '../../../sync/job.ts'
import { onceNeeded, whenBack, whenChanged } from '../../../sync/triggers.ts'
import { toast } from '../../../ui/layout/toast.ts'
import { keepCalendarsInStep } from '../connections/index.ts'
import { refreshFeed } from './refresh.ts'

const LOOK_INTERVAL = 5 * MINUTE

/** Guests wait on a feed whose changes are carried, so it is read more often. */
const isDue = ({ triedAt, failure, carriesFor }: FeedRow) =>
  Date.now() - triedAt >= (failure === 'WorkerUnreachable' ? MINUTE : failure || carriesFor ? 15 * MINUTE : HOUR)

/** The host is told once, by the refresh that drops an event. The feed's page goes on asking. */
async function refreshAndTell({ id, name }: FeedRow, show: (path: string) => void): Promise<void> {
  const doubted = async () => (await eventsInDoubt(device, id)).map(({ entryId }) => entryId)
  const before = await doubted()
  await refreshFeed(id, isDue)
  const path = `${CALENDARS_PATH}/${id}`
  if (location.pathname === path || (await doubted()).every((entryId) => before.includes(entryId))) return
  const action = { label: t('connections.deleted.review'), run: () => show(path) }
  toast({ message: t('feeds.doubt.toast', { name }), action, lasting: true })
}

/** Runs for the life of a page, and fetches only while it is in use. */
function keepFeedsFresh(show: (path: string) => void): void {
  const refreshing = new Job(
    'refresh the subscriptions',
    async () => {
      if (!navigator.onLine || document.hidden) return Infinity
      for (const feed of await feedsOf(device, await device.setting('account'))) await refreshAndTell(feed, show)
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
  keepFeedsFresh(show)
  onceNeeded(
    () => countConnections(device),
    async () => keepCalendarsInStep(show),
  )
}
