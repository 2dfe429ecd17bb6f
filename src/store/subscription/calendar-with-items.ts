import type { Store } from '../engine/database.ts'
import { CALENDARS_PATH, connectionPath, itemsOf } from './feeds.ts'

/** A mirror has no `feed`. */
export async function calendarWithItems(store: Store, account: string, id: string) {
  const [feed, entries] = await Promise.all([store.feeds.get(id), store.feedEntries.get(id)])
  if (entries?.account !== account) return undefined
  const path = entries.mirror ? connectionPath(entries.mirror.provider) : `${CALENDARS_PATH}/${id}`
  return { feed, path, items: itemsOf(entries) }
}
