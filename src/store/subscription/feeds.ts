import type { EventCard } from '../../domain/event/card.ts'
import type { Status } from '../../domain/event/event.ts'
import type { FeedEntry } from '../../domain/ical/feed-entries.ts'
import type { Store } from '../engine/database.ts'
import type { FeedEntriesRow, FeedRow } from '../engine/feed-rows.ts'
import type { AgendaEntry } from '../event/event-view.ts'
import { idsInAgenda } from '../event/views.ts'

/** A feed's entry, as far as a calendar draws it. */
export interface FeedItem {
  /** The path of its page, which also tells it from others. */
  uri: string
  feedName: string
  card: EventCard
  event: EventCard & { status: Status }
  entry: FeedEntry
}

export type CalendarItem = AgendaEntry | FeedItem

export const CALENDARS_PATH = '/calendars'

/** It is also where the provider sends a person back to, so operators have registered it. */
export const connectionPath = (provider: string) => `${CALENDARS_PATH}/with/${provider}`

export const feedsOf = (store: Store, account = ''): Promise<FeedRow[]> => store.feeds.where({ account }).sortBy('name')

export const itemsOf = ({ id, name: feedName, entries }: FeedEntriesRow): FeedItem[] =>
  entries
    .filter(({ dropped }) => !dropped)
    .map((entry) => {
      const { name = feedName, startsAt, endsAt, timezone, allDay } = entry
      // A call's link is long, and may hold its passcode.
      const place = entry.location?.replace(/https?:\/\/([^/\s]+)\S*/g, '$1')
      const uri = `${CALENDARS_PATH}/${id}/${entry.id}`
      const status = entry.cancelled ? 'cancelled' : 'scheduled'
      const card = { uri, cid: '', rev: '', name, startsAt, endsAt, timezone, allDay, place, status } as const
      return { uri, feedName, card, event: card, entry }
    })

/** Leaves out entries that are in the calendar already: published from the feed, or come back through one of ours. */
export async function feedItemsOf(store: Store, account = ''): Promise<FeedItem[]> {
  const items = (await store.feedEntries.where({ account }).toArray()).flatMap(itemsOf)
  const known = items.length ? await idsInAgenda(store, account) : new Set()
  return items.filter(({ entry }) => !known.has(entry.id) && !known.has(entry.uid ?? entry.id))
}

export const findFeed = (store: Store, id: string) => store.feeds.get(id)

export const hasOutsideCalendars = async (store: Store): Promise<boolean> =>
  (await store.feeds.count()) + (await store.connections.count()) > 0
