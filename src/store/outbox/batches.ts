import type { Store } from '../engine/database.ts'
import type { Intent } from '../engine/intents.ts'
import { seriesOfIntent, intentsOfSeries } from './outbox.ts'

/** Half of what a PDS takes in one `applyWrites`, since an intent can come to more than one write. */
const BATCH = { intents: 100, bytes: 500_000 }

/** Has these intents written in as few commits as a PDS allows. */
export async function assignBatches(store: Store, intents: Intent[]): Promise<void> {
  let batch = { id: 0, intents: Infinity, bytes: 0 }
  for (const intent of intents) {
    const bytes = new TextEncoder().encode(JSON.stringify(intent)).length
    if (batch.intents >= BATCH.intents || batch.bytes + bytes > BATCH.bytes)
      batch = { id: intent.id, intents: 0, bytes: 0 }
    batch.intents++
    batch.bytes += bytes
    intent.batch = batch.id
  }
  await store.outbox.bulkPut(intents)
}

/** Does that for the intents that `queue` adds. Call it inside a transaction. */
export async function inBatches<T>(store: Store, queue: () => Promise<T>): Promise<T> {
  const latest = Number((await store.outbox.toCollection().lastKey()) ?? 0)
  const result = await queue()
  const added = await store.outbox.where('id').above(latest).toArray()
  // A change to a series is folded into any unsent one, and those go with it.
  const folded: Intent[] = []
  for (const uri of new Set(added.flatMap((intent) => seriesOfIntent(intent) ?? [])))
    folded.push(...(await intentsOfSeries(store, uri)).filter(({ id, attempts }) => id <= latest && !attempts))
  await assignBatches(store, [...folded, ...added])
  return result
}
