import type { JsonObject } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { RecordIntent } from '../engine/intents.ts'
import { isLive, recordsOf } from '../engine/records.ts'
import type { RecordRow } from '../engine/rows.ts'
import { recordIntents } from './outbox.ts'
import { type Delivery, deliveryOf } from './overlay.ts'

export interface ShownRecord {
  uri: string
  value: JsonObject
  delivery?: Delivery
}

/** Records with some intents laid over them. */
export function overlayRecords(rows: RecordRow[], intents: RecordIntent[]): ShownRecord[] {
  const shown = new Map<string, ShownRecord>(rows.filter(isLive).map(({ uri, value }) => [uri, { uri, value }]))
  for (const intent of intents) {
    const { uri, value } = intent
    if (value) shown.set(uri, { uri, value, delivery: deliveryOf([intent]) })
    else shown.delete(uri)
  }
  return [...shown.values()]
}

/** Someone's records in one collection. Their unsent changes show to nobody but themselves. */
export const shownRecords = (store: Store, did: string, collection: string, viewer = did): Promise<ShownRecord[]> =>
  store.read(['records', 'outbox'], async () =>
    overlayRecords(
      await recordsOf(store, did, [collection]),
      await recordIntents(store, viewer, `at://${did}/${collection}/`),
    ),
  )

export const copiesOfRecord = async (store: Store, uri: string): Promise<RecordRow[]> =>
  (await store.records.bulkGet(store.model.registry.addressesOf(uri))).filter((row) => row !== undefined)
