import { registry } from '../../domain/records/registry.ts'
import { compact } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { Intent } from '../engine/intents.ts'
import { recordsOf } from '../engine/records.ts'
import { intentsOf } from '../outbox/outbox.ts'

/** An intent in an export. Version 1 has no `origin`. */
export type ExportedIntent = Intent & {
  /** The outbox that it was in, and the latest revision of the repository that its device knew. */
  origin?: { outboxId: string; rev: string }
}

/** An account's outbox as an export holds it. Call it inside a transaction that may write. */
export async function exportUnsent(store: Store, account: string): Promise<ExportedIntent[]> {
  const { outboxId = crypto.randomUUID(), reconciledRev = '' } = (await store.accounts.get(account)) ?? {}
  await store.accounts.update(account, { outboxId })
  const revs = (await recordsOf(store, account, store.model.registry.inRepository)).map(({ rev }) => rev)
  const rev = revs.reduce((latest, each) => (each > latest ? each : latest), reconciledRev)
  return (await intentsOf(store, account)).map((intent) => ({
    ...intent,
    origin: { outboxId, rev: intent.maybeSent?.rev ?? rev },
  }))
}

/** Numbers differ from one device to another, and an intent changes as it is tried. */
const identityOf = (intent: Intent): string =>
  [intent.account, intent.kind, intent.kind === 'record' ? intent.uri : intent.eventUri, intent.queuedAt].join(' ')

/** Those of a file's changes that restoring would queue. What this outbox once held and no longer does was sent, or taken back. */
export async function restorable(store: Store, intents: ExportedIntent[]): Promise<ExportedIntent[]> {
  const queued = new Set((await store.outbox.toArray()).map(identityOf))
  const outboxes = new Set((await store.accounts.toArray()).flatMap(({ outboxId }) => outboxId ?? []))
  return intents.filter((intent) => !queued.has(identityOf(intent)) && !outboxes.has(intent.origin?.outboxId ?? ''))
}

/** The repository's revision says nothing of what was sent to the Worker. */
const goesToWorker = (intent: Intent): boolean =>
  intent.kind === 'answer'
    ? !!intent.discretion && !intent.answerKey
    : intent.kind === 'record' && registry.of(intent.uri)?.storage === 'server'

/** The device that they came from may have sent them since, so the sender asks before it repeats any. */
export async function restoreUnsent(store: Store, intents: ExportedIntent[]): Promise<void> {
  const batches = new Map<number, number>()
  for (const exported of await restorable(store, intents)) {
    const { id: _, batch, origin, ...intent } = exported
    const maybeSent = { rev: goesToWorker(exported) ? '' : (origin?.rev ?? ''), restored: true as const }
    const fresh = { attempts: intent.attempts + 1, maybeSent, notBefore: undefined, displaced: undefined }
    const id = await store.outbox.add(compact({ ...intent, ...fresh }))
    if (batch && !batches.has(batch)) batches.set(batch, id)
    if (batch) await store.outbox.update(id, { batch: batches.get(batch) })
  }
}
