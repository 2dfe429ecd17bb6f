import { compact } from '../../core/json.ts'
import type { Store } from '../database.ts'
import type { Intent } from '../intents.ts'
import { intentsOf } from '../outbox.ts'

/** An account's outbox as an export holds it. Call it inside a transaction that may write. */
export const exportUnsent = (store: Store, account: string): Promise<Intent[]> => intentsOf(store, account)

/** Numbers differ from one device to another, and an intent changes as it is tried. */
const identityOf = (intent: Intent): string =>
  [intent.account, intent.kind, intent.kind === 'record' ? intent.uri : intent.eventUri, intent.queuedAt].join(' ')

export async function restoreUnsent(store: Store, intents: Intent[]): Promise<void> {
  const queued = new Set((await store.outbox.toArray()).map(identityOf))
  const batches = new Map<number, number>()
  for (const { id: _, batch, ...intent } of intents.filter((each) => !queued.has(identityOf(each)))) {
    // The device that it came from may have sent it since, so it counts as tried.
    const fresh = { attempts: intent.attempts + 1, notBefore: undefined, displaced: undefined }
    const id = await store.outbox.add(compact({ ...intent, ...fresh }))
    if (batch && !batches.has(batch)) batches.set(batch, id)
    if (batch) await store.outbox.update(id, { batch: batches.get(batch) })
  }
}
