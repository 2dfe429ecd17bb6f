import type { OutsideFailure } from '../atproto/outside.ts'
import type { FeedEntry } from '../core/ical/feed-entries.ts'
import type { SkippedEvent } from '../core/ical/read.ts'
import { objectOf } from '../core/json.ts'
import type { EventCard } from '../core/records/card.ts'
import type { Status } from '../core/records/event.ts'
import type { Store } from './database.ts'
import type { ShownEvent } from './shown-event.ts'

/** An outside calendar that this device subscribes to. Its address may be a secret, so it is in no record. */
export interface FeedRow {
  id: string
  /** Empty before sign-in. */
  account: string
  url: string
  name: string
  /** The last attempt. */
  triedAt: number
  failure?: OutsideFailure
  /** The last success. */
  fetchedAt: number
  /** How it was last read. */
  reading?: {
    at: number
    etag?: string
    unknownZones: string[]
    skipped: SkippedEvent[]
    truncated?: boolean
  }
  /** For times that name no zone. It is the device's when it subscribed, so that travelling moves no event. */
  zone: string
  zoneAnswers: [name: string, zone: string][]
  /** The account whose events, where they were published from it, follow its changes. */
  carriesFor?: string
}

/** Apart from the feed's row, so that a refresh that finds nothing new redraws nothing. */
export interface FeedEntriesRow extends Pick<FeedRow, 'id' | 'account' | 'name'> {
  entries: FeedEntry[]
}

/** A feed's entry, as far as a calendar draws it. */
export interface FeedItem {
  /** The path of its page, which also tells it from others. */
  uri: string
  feedName: string
  card: EventCard
  event: EventCard & { status: Status }
  entry: FeedEntry
}

export type CalendarItem = ShownEvent | FeedItem

export const CALENDARS_PATH = '/calendars'

export const feedsOf = (store: Store, account = ''): Promise<FeedRow[]> => store.feeds.where({ account }).sortBy('name')

export const itemsOf = ({ id, name: feedName, entries }: FeedEntriesRow): FeedItem[] =>
  entries
    .filter(({ dropped }) => !dropped)
    .map((entry) => {
      const { name = feedName, startsAt, endsAt, timezone, allDay, location: place } = entry
      const uri = `${CALENDARS_PATH}/${id}/${entry.id}`
      const status = entry.cancelled ? 'cancelled' : 'scheduled'
      const card = { uri, cid: '', rev: '', name, startsAt, endsAt, timezone, allDay, place, status } as const
      return { uri, feedName, card, event: card, entry }
    })

export const feedItemsOf = async (store: Store, account = ''): Promise<FeedItem[]> =>
  (await store.feedEntries.where({ account }).toArray()).flatMap(itemsOf)

/** Leaves out entries that are in the calendar already: published from the feed, or come back through one of ours. */
export function notAmong(events: ShownEvent[], items: FeedItem[]): FeedItem[] {
  const known = new Set(events.flatMap(({ uri, value }) => [uri, objectOf(value?.imported).id ?? uri]))
  return items.filter(({ entry }) => !known.has(entry.id) && !known.has(entry.uid ?? entry.id))
}
