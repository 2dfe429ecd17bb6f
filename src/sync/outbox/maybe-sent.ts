// A PDS keeps no trace of a delete. So a write whose reply was lost, and which another device has since undone, looks
// just like one that never arrived. They can be told apart only while the repository has not moved on.
import { sameJson } from '../../lib/json.ts'
import type { Store } from '../../store/engine/database.ts'
import type { Intent } from '../../store/engine/intents.ts'
import { followsEvent, intentsOf, isCreate } from '../../store/outbox/outbox.ts'
import { writeWithEviction } from '../../store/quota/quota.ts'
import { StuckError } from './failures.ts'
import type { Write } from './write.ts'

/** Clears the doubt of every intent that left, or was exported, at the revision where the repository still is. */
export async function noteRevision(store: Store, account: string, rev: string): Promise<void> {
  const cleared = (await intentsOf(store, account)).filter(({ maybeSent }) => maybeSent?.rev === rev)
  if (cleared.length) await noteUnsent(store, cleared)
}

export async function noteUnsent(store: Store, intents: Intent[]): Promise<void> {
  const updates = intents.map(({ id }) => ({ key: id, changes: { maybeSent: undefined } }))
  await store.write(['outbox'], () => store.outbox.bulkUpdate(updates))
}

/** Notes that writes are leaving. False if the person has changed or discarded one since it was planned. */
export function noteLeaving(store: Store, intents: Intent[], rev: string): Promise<boolean> {
  return writeWithEviction(store, ['outbox'], async () => {
    if (!sameJson(await store.outbox.bulkGet(intents.map(({ id }) => id)), intents)) return false
    await store.outbox.bulkPut(
      intents.map((intent) => ({ ...intent, attempts: intent.attempts || 1, maybeSent: { rev } })),
    )
    return true
  })
}

/** Asks before repeating anything from an export, and before publishing anew what may have been withdrawn. */
export function assertNotUndone(intent: Intent, writes: Write[]): void {
  const { maybeSent } = intent
  const publishes =
    (intent.kind === 'answer' || isCreate(intent) || (followsEvent(intent) && !intent.base)) &&
    writes.some(({ value, replaces }) => value && !replaces)
  if (maybeSent && (maybeSent.restored ? writes.length : publishes))
    throw new StuckError({ kind: 'maybeUndone', restored: !!maybeSent.restored })
}
