import { logged } from '../../lib/error-log.ts'
import { DAY, SECOND } from '../../lib/time/instants.ts'
import { hasEnded } from '../../lib/time/schedule.ts'
import { renewalAt } from '../../store/account/renewal.ts'
import { device } from '../../store/device.ts'
import { dropSnapshot, storeSnapshot } from '../../store/event/snapshot.ts'
import { viewComing } from '../../store/event/views.ts'
import { countUnread } from '../../store/inbox/notices.ts'
import { freshAnnouncements } from '../../store/note/projection.ts'
import { feedItemsOf } from '../../store/subscription/feeds.ts'
import { whenChanged } from '../../sync/triggers.ts'
import { drawSnapshot, SNAPSHOT_ROWS } from './draw-snapshot.tsx'
import { DAYS_AHEAD, steadyPeriods } from './periods.ts'

/** A sync changes the agenda many times in a row, and a tap's own paint comes first. */
const QUIET_FOR = SECOND / 2
/** At launch it is drawn again only to reach further ahead, which can wait for the screen that was opened. */
const AFTER_LAUNCH = 2 * SECOND

/** What the snapshot is drawn from. Later frames reach further down the list, as the first events end. */
async function readAgenda(now: number) {
  const account = (await device.setting('account')) ?? ''
  const [{ entries }, feedItems, unread, language, renewal, ...others] = await Promise.all([
    viewComing(device, account, now, now + DAYS_AHEAD * DAY, SNAPSHOT_ROWS),
    feedItemsOf(device, account || undefined),
    countUnread(device, account),
    device.setting('language'),
    renewalAt(device, account, now),
    freshAnnouncements(device, account),
    device.setting('suggestions'),
  ])
  const items = [...entries, ...feedItems.filter(({ event }) => !hasEnded(event, now))]
  return { account, items, unread, language, renewal, others }
}

async function redraw(signal: AbortSignal): Promise<void> {
  if (signal.aborted) return
  const now = Date.now()
  const { items } = await readAgenda(now)
  const events = items.map(({ event }) => event)
  const snapshot = await drawSnapshot(steadyPeriods(events, now), signal)
  if (snapshot) await storeSnapshot(device, snapshot)
}

/** Keeps the stored snapshot true for the life of a page, whichever screen is on show. */
export function keepSnapshot(): void {
  const launchedAt = Date.now()
  let drawing: AbortController | undefined
  whenChanged(
    () => readAgenda(launchedAt),
    () => {
      // If the app is closed before the new one is stored, the next launch has none, and is slower but right.
      if (drawing) dropSnapshot(device).catch(logged('drop the snapshot'))
      const wait = drawing ? QUIET_FOR : AFTER_LAUNCH
      drawing?.abort()
      const { signal } = (drawing = new AbortController())
      setTimeout(() => void redraw(signal).catch(logged('store the snapshot')), wait)
    },
  )
}
