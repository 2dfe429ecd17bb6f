import { SERIES } from '../../domain/records/nsids.ts'
import { addressOf, sealedUri } from '../../domain/records/uris.ts'
import { isObject, type JsonObject } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { RecordIntent } from '../engine/intents.ts'
import { exists, isLive, recordsOf } from '../engine/records.ts'
import type { RecordRow } from '../engine/rows.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { intentsOf, recordIntents } from './outbox.ts'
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

/** The addresses at which a record may be. Of those that are not events, only a series can be sealed. */
export const urisOfRecord = (uri: string): string[] =>
  addressOf(uri).collection === SERIES ? [uri, sealedUri(uri)] : [uri]

export const copiesOfRecord = async (store: Store, uri: string): Promise<RecordRow[]> =>
  (await store.records.bulkGet(urisOfRecord(uri))).filter((row) => row !== undefined)

export type RecordChange = Pick<RecordIntent, 'uri' | 'value' | 'base' | 'title' | 'reach'>

/**
 * Queues changes to such records, each in place of any for the same record that has not left the device. A delete with
 * a `base` asks first if the record has changed since.
 */
export function queueRecords(store: Store, account: string, changes: RecordChange[], now: number): Promise<void> {
  return writeWithEviction(store, ['outbox'], async () => {
    const queued = Map.groupBy(
      (await intentsOf(store, account)).filter((intent) => intent.kind === 'record'),
      ({ uri }) => uri,
    )
    for (const change of changes) {
      const { uri, value, base } = change
      const earlier = queued.get(uri) ?? []
      // A delete stays before a new put, since a proof is never written over. Nothing stays before a delete.
      const replaced = earlier.filter((intent) => !value || (intent.value && (!intent.attempts || intent.problem)))
      await store.outbox.bulkDelete(replaced.map(({ id }) => id))
      const mayExist = earlier.some(({ attempts }) => attempts) || (await copiesOfRecord(store, uri)).some(exists)
      if (!value && !mayExist) continue
      const known = [base, ...earlier.flatMap((intent) => [intent.base, intent.value, ...(intent.seen ?? [])])]
      await store.outbox.add({
        ...change,
        base: value ? (replaced[0] ?? change).base : undefined,
        seen: !value && base ? known.filter(isObject) : undefined,
        displaced: value ? undefined : replaced,
        firstSent: value ? replaced[0]?.firstSent : undefined,
        maybeSent: value ? replaced[0]?.maybeSent : undefined,
        kind: 'record',
        account,
        queuedAt: now,
        attempts: 0,
      })
    }
  })
}
