import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { importIdIn } from '../../domain/ical/to-record.ts'
import type { JsonObject } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import { inBatches } from '../outbox/batches.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { type OwnEvent, ownEvents } from './own-events.ts'
import { saveEvent } from './save-event.ts'

/** The account's events, both by URI and by the entry that each was imported from. */
export async function importedEvents(store: Store, account: string): Promise<Map<string, OwnEvent>> {
  const events = await ownEvents(store, account)
  return new Map(
    events.flatMap((own) => [own.eventUri, importIdIn(own.base) ?? own.eventUri].map((key) => [key, own] as const)),
  )
}

export interface ImportedEntry {
  importId: string
  /** Makes its record, from the one that it was imported as before if there is one. */
  write: (earlier?: JsonObject) => JsonObject
}

/** Queues all the entries or none. Earlier imports are looked up in the same transaction, so twice is once. */
export function importEvents(store: Store, account: string, entries: ImportedEntry[], now: number): Promise<void> {
  return writeWithEviction(store, ['outbox', 'settings'], () =>
    inBatches(store, async () => {
      const earlier = await importedEvents(store, account)
      for (const { importId, write } of entries) {
        const editing = earlier.get(importId)
        const value = inCurrentShape(write(editing && inCurrentShape(editing.base)))
        await saveEvent(store, { account, value, editing }, now)
      }
      await store.setSetting('importSize', entries.length)
    }),
  )
}
