import { inCurrentShape } from '../../core/editing/current-shape.ts'
import { importIdIn } from '../../core/ical/to-record.ts'
import type { JsonObject } from '../../core/json.ts'
import { EVENT } from '../../core/records/collections.ts'
import { recordsOf } from '../confirmed.ts'
import type { Store } from '../database.ts'
import { inBatches, intentsOf, isEdit } from '../outbox.ts'
import { isLive, overlayEvent } from '../overlay.ts'
import { keep } from '../room.ts'
import { type SaveCommand, saveEvent } from './save-event.ts'

type Editing = NonNullable<SaveCommand['editing']>

/** The account's events, unsent ones included, by the entry that each was imported from, or else by URI. */
export function importedEvents(store: Store, account: string): Promise<Map<string, Editing>> {
  return store.read(async () => {
    const rows = (await recordsOf(store, account, [EVENT])).filter(isLive)
    const confirmed = new Map(rows.map(({ uri, value }) => [uri, value]))
    const edits = Map.groupBy((await intentsOf(store, account)).filter(isEdit), ({ eventUri }) => eventUri)
    const found = new Map<string, Editing>()
    for (const eventUri of new Set([...confirmed.keys(), ...edits.keys()])) {
      const base = overlayEvent(confirmed.get(eventUri), edits.get(eventUri) ?? [])
      if (base) for (const key of [eventUri, importIdIn(base) ?? eventUri]) found.set(key, { eventUri, base })
    }
    return found
  })
}

export interface ImportedEntry {
  importId: string
  /** Makes its record, from the one that it was imported as before if there is one. */
  write: (earlier?: JsonObject) => JsonObject
}

/** Queues all the entries or none. Earlier imports are looked up in the same transaction, so twice is once. */
export function importEvents(store: Store, account: string, entries: ImportedEntry[], now: number): Promise<void> {
  return keep(store, () =>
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
