import type { Store } from './database.ts'
import type { DeleteIntent, EventIntent, Intent, Problem, SaveIntent } from './intents.ts'

/** Half of what a PDS takes in one `applyWrites`, since an intent can come to more than one write. */
const BATCH = { intents: 100, bytes: 500_000 }

/** In the order they were made. */
export const intentsOf = (store: Store, account: string): Promise<Intent[]> => store.outbox.where({ account }).toArray()

export const intentsFor = async (store: Store, account: string, eventUri: string): Promise<EventIntent[]> =>
  (await store.outbox.where('[account+eventUri]').equals([account, eventUri]).toArray()).filter(isAboutEvent)

export const isAboutEvent = (intent: Intent): intent is EventIntent => intent.kind !== 'record'

export const isEdit = (intent: Intent): intent is SaveIntent | DeleteIntent =>
  intent.kind === 'save' || intent.kind === 'delete'

export const isCreate = (intent: Intent): intent is SaveIntent & { base?: undefined } =>
  intent.kind === 'save' && !intent.base

/** Intents that write the same thing share a lane, and go in order. */
const laneOf = (intent: Intent): string =>
  `${intent.account} ${intent.kind === 'record' ? intent.uri : `${intent.eventUri} ${intent.kind === 'answer'}`}`

/** Those at the head of their lane. An answer also waits for the creation of its event. */
export function firstInLine(intents: Intent[]): Intent[] {
  const unborn = new Set(intents.filter(isCreate).map(({ account, eventUri }) => account + eventUri))
  return [...Map.groupBy(intents, laneOf).values()]
    .flatMap(([first]) => first ?? [])
    .filter((intent) => intent.kind !== 'answer' || !unborn.has(intent.account + intent.eventUri))
}

/** The intents that nothing stands before and that do not need the person. */
export const unblocked = (intents: Intent[]): Intent[] => firstInLine(intents).filter(({ problem }) => !problem)

/** Records that writes are about to leave, and gives those of the intents that still stand, as they now do. */
export function beginAttempt(store: Store, ids: number[]): Promise<Intent[]> {
  return store.write(async () => {
    const intents = (await store.outbox.bulkGet(ids)).flatMap((intent) =>
      intent ? { ...intent, attempts: intent.attempts + 1 } : [],
    )
    await store.outbox.bulkPut(intents)
    return intents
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

/** Has whatever lacked a key tried again, now that one has come. */
export async function retryWithNewKeys(store: Store): Promise<void> {
  await store.outbox
    .filter(({ problem }) => problem?.kind === 'refused' && problem.reason === 'keyMissing')
    .modify({ problem: undefined, notBefore: undefined })
}

const displacedBy = (intents: Intent[]): Intent[] =>
  intents.flatMap((intent) => (intent.kind === 'delete' && intent.displaced) || [])

/** Takes an intent out, with all that would mean nothing without it. Gives them back for `restore`. */
export function discard(store: Store, id: number): Promise<Intent[]> {
  return store.write(async () => {
    const intent = await store.outbox.get(id)
    if (!intent) return []
    const isWhole = isCreate(intent) || intent.kind === 'delete'
    const dropped = isWhole ? await intentsFor(store, intent.account, intent.eventUri) : [intent]
    await store.outbox.bulkDelete(dropped.map((each) => each.id))
    await store.outbox.bulkPut(displacedBy([intent]))
    return dropped
  })
}

/** Undoes `discard`. The intents keep their numbers, and so their places. */
export function restore(store: Store, intents: Intent[]): Promise<void> {
  return store.write(async () => {
    await store.outbox.bulkDelete(displacedBy(intents).map(({ id }) => id))
    await store.outbox.bulkPut(intents)
  })
}

/** Has the intents that `queue` adds written in as few commits as a PDS allows. Call it inside a transaction. */
export async function inBatches<T>(store: Store, queue: () => Promise<T>): Promise<T> {
  const latest = (await store.outbox.toCollection().lastKey()) ?? 0
  const result = await queue()
  const added = await store.outbox.where('id').above(latest).toArray()
  let batch = { id: 0, intents: Infinity, bytes: 0 }
  for (const intent of added) {
    const bytes = new TextEncoder().encode(JSON.stringify(intent)).length
    if (batch.intents >= BATCH.intents || batch.bytes + bytes > BATCH.bytes)
      batch = { id: intent.id, intents: 0, bytes: 0 }
    batch.intents++
    batch.bytes += bytes
    intent.batch = batch.id
  }
  await store.outbox.bulkPut(added)
  return result
}
