import { newRecordKey } from '../../core/records/keys.ts'
import { addressOf } from '../../core/records/uris.ts'
import type { Store } from '../database.ts'
import { keep } from '../room.ts'
import { intentsFor, isCreate } from '../outbox.ts'
import { showEvent } from '../shown-event.ts'

/** Queues the deletion of the account's own event and of its own answer. One that was never sent just goes. */
export function deleteEvent(store: Store, account: string, eventUri: string, now: number): Promise<void> {
  return keep(store, async () => {
    const shown = await showEvent(store, eventUri, account)
    const intents = await intentsFor(store, account, eventUri)
    await store.outbox.bulkDelete(intents.map(({ id }) => id))
    await store.drafts.delete([account, eventUri])
    if (!shown || intents.some((intent) => isCreate(intent) && !intent.attempts)) return

    const queued = { account, eventUri, title: shown.event.name, queuedAt: now, attempts: 0 }
    await store.outbox.add({ ...queued, kind: 'delete', displaced: intents })
    if (shown.answer.status || shown.answer.delivery) {
      await store.outbox.add({
        ...queued,
        kind: 'answer',
        status: null,
        replaces: shown.answer.status,
        rkey: newRecordKey(),
      })
    }
  })
}

/** For an event whose key is lost. `title` names it among the unsent changes, since its name cannot be read. */
export function deleteLockedEvent(store: Store, eventUri: string, title: string, now: number): Promise<void> {
  const account = addressOf(eventUri).repo
  return keep(store, async () => {
    await store.outbox.add({ account, eventUri, title, queuedAt: now, attempts: 0, kind: 'delete', displaced: [] })
  })
}
