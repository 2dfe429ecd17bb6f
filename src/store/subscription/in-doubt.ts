// A feed that is empty or lists only its next few events may have dropped an entry without meaning to cancel it.
import { type CalendarEvent, isCalledOff, readEvent } from '../../domain/event/event.ts'
import type { ImportContext } from '../../domain/ical/to-record.ts'
import type { Store } from '../engine/database.ts'
import { importedEvents } from '../event/own-events.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { carryEntries } from './commands.ts'

export interface EventInDoubt {
  entryId: string
  eventUri: string
  event: CalendarEvent
}

/** The events that are kept in step with such entries. Only their host can say whether they are off. */
export async function eventsInDoubt(store: Store, feedId: string): Promise<EventInDoubt[]> {
  const [feed, row] = await Promise.all([store.feeds.get(feedId), store.feedEntries.get(feedId)])
  const doubtful = row?.entries.filter((entry) => entry.dropped && !entry.cancelled && !entry.private) ?? []
  if (!feed?.carriesFor || !doubtful.length) return []
  const own = await importedEvents(store, feed.carriesFor)
  return doubtful.flatMap(({ id }) => {
    const published = own.get(id)
    const event = published && readEvent(published.base)
    return event && !isCalledOff(event.status) ? { entryId: id, eventUri: published.eventUri, event } : []
  })
}

/** Cancels one as its feed would have, so that it is reinstated if its entry returns. */
export function cancelInDoubt(store: Store, feedId: string, entryId: string, context: ImportContext, now: number) {
  return writeWithEviction(store, ['feedEntries', 'outbox', 'settings'], async () => {
    const row = await store.feedEntries.get(feedId)
    const entry = row?.entries.find(({ id, dropped }) => dropped && id === entryId)
    if (!row || !entry) return
    const cancelled = { ...entry, cancelled: true }
    await store.feedEntries.put({ ...row, entries: row.entries.map((each) => (each === entry ? cancelled : each)) })
    await carryEntries(store, row.account, [cancelled], context, now)
  })
}
