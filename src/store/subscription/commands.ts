import { type FeedReading, nextEntries } from '../../domain/ical/feed-entries.ts'
import { hasChanged, type ImportContext, importedRecord } from '../../domain/ical/to-record.ts'
import { countryCode } from '../../domain/place/countries.ts'
import { readPlace } from '../../domain/place/place.ts'
import { sameJson } from '../../lib/json.ts'
import { hasEnded } from '../../lib/time/schedule.ts'
import type { Store, TableName } from '../engine/database.ts'
import type { FeedRow } from '../engine/rows.ts'
import { type ImportedEntry, importEvents, importedEvents } from '../event/import-events.ts'
import { writeWithEviction } from '../quota/quota.ts'

const FEED_TABLES: TableName[] = ['feeds', 'feedEntries']

/** Stores a feed's row together with what a reading makes of its entries. */
export function putFeed(store: Store, feed: FeedRow, reading: FeedReading | undefined, now: number): Promise<void> {
  const { id, account, name } = feed
  return writeWithEviction(store, FEED_TABLES, async () => {
    const known = await store.feedEntries.get(id)
    const previous = known?.entries ?? []
    const next = { id, account, name, entries: reading ? nextEntries(previous, reading, now) : previous }
    await store.feeds.put(feed)
    if (!sameJson(next, known)) await store.feedEntries.put(next)
  })
}

/** Does nothing if the feed has been removed meanwhile. */
export function changeFeed(store: Store, id: string, change: Partial<FeedRow>, now: number, reading?: FeedReading) {
  return writeWithEviction(store, FEED_TABLES, async () => {
    const feed = await store.feeds.get(id)
    if (feed) await putFeed(store, { ...feed, ...change }, reading, now)
  })
}

/** Gives the way to undo it. */
export function removeFeed(store: Store, id: string): Promise<() => Promise<void>> {
  return store.write(FEED_TABLES, async () => {
    const [feed, entries] = await Promise.all([store.feeds.get(id), store.feedEntries.get(id)])
    await Promise.all([store.feeds.delete(id), store.feedEntries.delete(id)])
    return () =>
      writeWithEviction(store, FEED_TABLES, async () => {
        if (feed && entries) await Promise.all([store.feeds.put(feed), store.feedEntries.put(entries)])
      })
  })
}

/** Queues a feed's changes to the events that were published from it, and gives their number. It publishes no others. */
export function carryChanges(store: Store, id: string, context: ImportContext, now: number): Promise<number> {
  return writeWithEviction(store, [...FEED_TABLES, 'outbox', 'settings'], async () => {
    const account = (await store.feeds.get(id))?.carriesFor
    if (!account || !(await store.accounts.get(account))) return 0
    const own = await importedEvents(store, account)
    const changes = ((await store.feedEntries.get(id))?.entries ?? []).flatMap((entry): ImportedEntry[] => {
      const record = own.get(entry.id)?.base
      // What is written in a private entry is never published unasked.
      if (!record || entry.private || hasEnded(entry, now) || !hasChanged(entry, record)) return []
      const country = countryCode(readPlace(record)?.country) ?? context.country
      return [
        { importId: entry.id, write: (earlier = record) => importedRecord(entry, earlier, { ...context, country }) },
      ]
    })
    if (changes.length) await importEvents(store, account, changes, now)
    return changes.length
  })
}
