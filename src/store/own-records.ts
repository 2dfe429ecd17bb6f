import type { JsonObject } from '../core/json.ts'
import { SERIES } from '../core/records/collections.ts'
import { addressOf, sealedUri } from '../core/records/uris.ts'
import { recordsOf } from './confirmed.ts'
import type { Store } from './database.ts'
import { intentsOf } from './outbox.ts'
import { type Delivery, deliveryOf, exists, isLive } from './overlay.ts'
import { keep } from './room.ts'
import type { RecordIntent } from './intents.ts'
import type { RecordRow } from './rows.ts'

export interface ShownRecord {
  uri: string
  value: JsonObject
  delivery?: Delivery
}

/** Someone's proofs, badge definitions, awards or pass keys, with their unsent changes if they use this device. */
export function shownRecords(store: Store, did: string, collection: string): Promise<ShownRecord[]> {
  return store.read(async () => {
    const rows = (await recordsOf(store, did, [collection])).filter(isLive)
    const shown = new Map<string, ShownRecord>(rows.map(({ uri, value }) => [uri, { uri, value }]))
    for (const intent of await intentsOf(store, did)) {
      if (intent.kind !== 'record' || addressOf(intent.uri).collection !== collection) continue
      const { uri, value } = intent
      if (value) shown.set(uri, { uri, value, delivery: deliveryOf([intent]) })
      else shown.delete(uri)
    }
    return [...shown.values()]
  })
}

/** The addresses at which a record may be. Of those that are not events, only a series can be sealed. */
export const urisOfRecord = (uri: string): string[] =>
  addressOf(uri).collection === SERIES ? [uri, sealedUri(uri)] : [uri]

export const copiesOfRecord = async (store: Store, uri: string): Promise<RecordRow[]> =>
  (await store.records.bulkGet(urisOfRecord(uri))).filter((row) => row !== undefined)

export type RecordChange = Pick<RecordIntent, 'uri' | 'value' | 'base' | 'title'>

/** Queues changes to such records, each in place of any for the same record that has not left the device. */
export function queueRecords(store: Store, account: string, changes: RecordChange[], now: number): Promise<void> {
  return keep(store, async () => {
    const queued = Map.groupBy(
      (await intentsOf(store, account)).filter((intent) => intent.kind === 'record'),
      ({ uri }) => uri,
    )
    for (const change of changes) {
      const earlier = queued.get(change.uri) ?? []
      // A delete stays before a new put, since a proof is never written over.
      const replaced = earlier.filter(
        ({ attempts, problem, value }) => (!attempts || problem) && (value || !change.value),
      )
      await store.outbox.bulkDelete(replaced.map(({ id }) => id))
      const mayExist = replaced.length < earlier.length || (await copiesOfRecord(store, change.uri)).some(exists)
      if (!change.value && !mayExist) continue
      await store.outbox.add({
        ...change,
        base: replaced[0] ? replaced[0].base : change.base,
        kind: 'record',
        account,
        queuedAt: now,
        attempts: 0,
      })
    }
  })
}
