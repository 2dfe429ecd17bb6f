// What the sender notes on an intent, and trying again.
import type { Store } from '../engine/database.ts'
import type { Intent, Problem, Queued, RefusalReason } from '../engine/intents.ts'

/** Records that writes are about to leave, and gives those of the intents that still stand, as they now do. */
export function beginAttempt(store: Store, ids: number[]): Promise<Intent[]> {
  return store.write(['outbox'], async () => {
    const intents = (await store.outbox.bulkGet(ids)).flatMap((intent) =>
      intent ? { ...intent, attempts: intent.attempts + 1 } : [],
    )
    await store.outbox.bulkPut(intents)
    return intents
  })
}

export async function updateIntent(store: Store, id: number, changes: Partial<Queued>): Promise<void> {
  await store.write(['outbox'], () => store.outbox.update(id, changes))
}

export const markStuck = (store: Store, id: number, problem: Problem) => updateIntent(store, id, { problem })

const AFRESH = { problem: undefined, notBefore: undefined }

export const retry = (store: Store, id: number): Promise<void> => updateIntent(store, id, AFRESH)

const isRefusedFor = (reasons: RefusalReason[], { problem }: Intent): boolean =>
  problem?.kind === 'refused' && reasons.includes(problem.reason)

/** The sign-in is from before the app needed its scope. Signing in again grants them all. */
export const lacksPermission = (intent: Intent): boolean => isRefusedFor(['permissionMissing'], intent)

/** Has whatever lacked a key or a permission tried again, now that it has come. Call it inside a transaction. */
export async function retryRefused(store: Store, reasons: RefusalReason[], account?: string): Promise<void> {
  const intents = account ? store.outbox.where({ account }) : store.outbox.toCollection()
  await intents.filter((intent) => isRefusedFor(reasons, intent)).modify(AFRESH)
}
