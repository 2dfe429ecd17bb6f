import { EVENT, SEALED_EVENT } from '../../domain/records/nsids.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { type JsonObject, objectOf } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import { isLive, recordsOf } from '../engine/records.ts'
import { intentsOf, isEdit } from '../outbox/outbox.ts'
import { overlayEvent } from '../outbox/overlay.ts'

export interface OwnEvent {
  eventUri: string
  /** The record with its unsent changes, as an edit would start from it. */
  base: JsonObject
}

/** The account's events, unsent ones included. */
export function ownEvents(store: Store, account: string): Promise<OwnEvent[]> {
  return store.read(['records'], async () => {
    const rows = (await recordsOf(store, account, [SEALED_EVENT, EVENT])).filter(isLive)
    const confirmed = new Map(rows.map(({ uri, value }) => [canonicalEventUri(uri), value]))
    const edits = Map.groupBy((await intentsOf(store, account)).filter(isEdit), ({ eventUri }) => eventUri)
    return [...new Set([...confirmed.keys(), ...edits.keys()])].flatMap((eventUri) => {
      const base = overlayEvent(confirmed.get(eventUri), edits.get(eventUri) ?? [])
      return base ? { eventUri, base } : []
    })
  })
}

/** Those that were imported, by the ID of the entry that each came from. */
export const importedEvents = async (store: Store, account: string): Promise<Map<unknown, OwnEvent>> =>
  new Map((await ownEvents(store, account)).map((own) => [objectOf(own.base.imported).id, own]))
