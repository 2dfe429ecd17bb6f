import type { Store } from './database.ts'
import type { Intent, Problem } from './rows.ts'

/** In the order they were made. */
export const intentsOf = (store: Store, account: string): Promise<Intent[]> => store.outbox.where({ account }).toArray()

export const intentsFor = (store: Store, account: string, eventUri: string): Promise<Intent[]> =>
  store.outbox.where('[account+eventUri]').equals([account, eventUri]).toArray()

export const isCreate = (intent: Intent): boolean => intent.kind === 'save' && !intent.base

/** Answers wait for earlier answers and edits for earlier edits; everything waits for the event's creation. */
export function dependsOn(intent: Intent, earlier: Intent): boolean {
  if (earlier.id >= intent.id || earlier.account !== intent.account || earlier.eventUri !== intent.eventUri)
    return false
  return isCreate(earlier) || (earlier.kind === 'answer') === (intent.kind === 'answer')
}

/** The intents that nothing stands before and that do not need the person. */
export const unblocked = (intents: Intent[]): Intent[] =>
  intents.filter((intent) => !intent.problem && !intents.some((earlier) => dependsOn(intent, earlier)))

/** Records that the write is about to leave, and gives the intent as it now stands, if it still does. */
export function beginAttempt(store: Store, id: number): Promise<Intent | undefined> {
  return store.write(async () => {
    const intent = await store.outbox.get(id)
    if (!intent) return undefined
    await store.outbox.update(id, { attempts: intent.attempts + 1 })
    return { ...intent, attempts: intent.attempts + 1 }
  })
}

export async function markStuck(store: Store, id: number, problem: Problem): Promise<void> {
  await store.outbox.update(id, (intent) => {
    intent.problem = problem
  })
}

export async function retry(store: Store, id: number): Promise<void> {
  await store.outbox.update(id, { problem: undefined, notBefore: undefined })
}

/** Takes an intent out, with all that would mean nothing without it. Gives them back for `restore`. */
export function discard(store: Store, id: number): Promise<Intent[]> {
  return store.write(async () => {
    const intent = await store.outbox.get(id)
    if (!intent) return []
    const dropped = isCreate(intent) ? await intentsFor(store, intent.account, intent.eventUri) : [intent]
    await store.outbox.bulkDelete(dropped.map((each) => each.id))
    return dropped
  })
}

/** Undoes `discard`. The intents keep their numbers, and so their places. */
export async function restore(store: Store, intents: Intent[]): Promise<void> {
  await store.outbox.bulkPut(intents)
}
