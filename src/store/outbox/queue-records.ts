import { isObject } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { RecordIntent } from '../engine/intents.ts'
import { exists } from '../engine/records.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { intentsOf } from './outbox.ts'
import { copiesOfRecord } from './shown-records.ts'

export type RecordChange = Pick<RecordIntent, 'uri' | 'value' | 'base' | 'title' | 'reach' | 'eventUri' | 'answerKey'>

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
      const mayExist =
        store.model.registry.of(uri)?.storage === 'foreign' ||
        earlier.some(({ attempts }) => attempts) ||
        (await copiesOfRecord(store, uri)).some(exists)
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
