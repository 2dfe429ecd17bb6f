import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { type FeedEntry, type FeedReading, nextEntries } from '../../domain/ical/feed-entries.ts'
import { changedParts, type ImportContext, importedRecord, unattended } from '../../domain/ical/to-record.ts'
import { sameJson } from '../../lib/json.ts'
import { hasEnded } from '../../lib/time/schedule.ts'
import type { Store, TableName } from '../engine/database.ts'
import type { FeedRow } from '../engine/feed-rows.ts'
import { importedEvents } from '../event/own-events.ts'
import { saveEvent } from '../event/save-event.ts'
import { inBatches } from '../outbox/batches.ts'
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

/** Queues the changes of some entries to the events that were published from them, and gives their number. */
export function carryEntries(
  store: Store,
  account: string,
  entries: FeedEntry[],
  context: ImportContext,
  now: number,
): Promise<number> {
  return writeWithEviction(store, ['outbox', 'settings'], async () => {
    const own = await importedEvents(store, account)
    const changes = entries.flatMap((entry) => {
      const editing = own.get(entry.id)
      // What is written in a private entry is never published unasked.
      if (!editing || entry.private || hasEnded(entry, now) || !changedParts(entry, editing.base).length) return []
      const base = inCurrentShape(editing.base)
      return { account, editing, value: inCurrentShape(importedRecord(entry, base, unattended(context, base))) }
    })
    if (!changes.length) return 0
    await inBatches(store, async () => {
      for (const change of changes) await saveEvent(store, change, now)
    })
    await store.setSetting('importSize', changes.length)
    return changes.length
  })
}

/** Does that for a feed whose changes are to be carried. It publishes no new event. */
export function carryChanges(store: Store, id: string, context: ImportContext, now: number): Promise<number> {
  return writeWithEviction(store, [...FEED_TABLES, 'outbox', 'settings'], async () => {
    const account = (await store.feeds.get(id))?.carriesFor
    if (!account || !(await store.accounts.get(account))) return 0
    return carryEntries(store, account, (await store.feedEntries.get(id))?.entries ?? [], context, now)
  })
}
