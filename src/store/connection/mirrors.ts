// A mirror is a provider's calendar that shows here. It is stored as a feed's entries are, so the calendar draws it alike.
import type { Provider } from '../../domain/connection/providers.ts'
import { type FeedEntry, nextEntries } from '../../domain/ical/feed-entries.ts'
import type { Occurrence } from '../../domain/ical/occurrence.ts'
import { soonestOf } from '../../domain/ical/soonest.ts'
import { sameJson } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { bySoonest } from '../../lib/time/schedule.ts'
import type { Store } from '../engine/database.ts'
import type { FeedEntriesRow } from '../engine/feed-rows.ts'
import { writeWithEviction } from '../quota/quota.ts'
import type { ConnectionKey, ListedCalendar, Reading } from './connections.ts'

export interface Mirror extends Reading {
  provider: Provider
  calendarId: string
}

export type MirrorRow = FeedEntriesRow & { mirror: Mirror }

export const mirrorsOf = async (store: Store, [account, provider]: ConnectionKey): Promise<MirrorRow[]> =>
  (await store.feedEntries.where({ account }).toArray()).filter(
    (row): row is MirrorRow => row.mirror?.provider === provider,
  )

/** Gives the entries that are new or have changed. Stores nothing if the calendar no longer shows. */
export function putMirror(
  store: Store,
  key: ConnectionKey,
  calendar: ListedCalendar,
  reading: Reading,
  all: Occurrence[],
  now: number,
): Promise<FeedEntry[]> {
  const [account, provider] = key
  const id = wideHashOf([...key, calendar.id].join(' '))
  return writeWithEviction(store, ['connections', 'feedEntries'], async () => {
    if (!(await store.connections.get(key))?.shown.includes(calendar.id)) return []
    const known = await store.feedEntries.get(id)
    const before = new Map(known?.entries.map((entry) => [entry.id, entry]))
    const { occurrences } = soonestOf(all.toSorted(bySoonest), now)
    const entries = nextEntries([...before.values()], { occurrences, skipped: [] }, now).filter(
      ({ dropped }) => !dropped,
    )
    const row = { id, account, name: calendar.name, entries, mirror: { ...reading, provider, calendarId: calendar.id } }
    if (!sameJson(row, known)) await store.feedEntries.put(row)
    return entries.filter((entry) => !sameJson(entry, before.get(entry.id)))
  })
}
