import type { FeedEntry } from '../../../domain/ical/feed-entries.ts'
import { hasEnded } from '../../../lib/time/schedule.ts'
import type { FeedItem } from '../../../store/subscription/feeds.ts'

/** The dates of an entry's series that have yet to end. */
export const comingDates = ({ uid }: FeedEntry, items: FeedItem[], now: number): FeedEntry[] =>
  items.map(({ entry }) => entry).filter((entry) => entry.uid === uid && !hasEnded(entry, now))
