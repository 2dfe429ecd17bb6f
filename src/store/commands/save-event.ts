import { inCurrentShape } from '../../core/editing/current-shape.ts'
import { mergeEvent, withFields } from '../../core/editing/merge.ts'
import { assertWritable } from '../../core/editing/validate.ts'
import { shutsOut } from '../../core/editing/visibility.ts'
import { type JsonObject, sameJson } from '../../core/json.ts'
import { readEvent } from '../../core/records/event.ts'
import { newRecordKey } from '../../core/records/keys.ts'
import { eventUriOf } from '../../core/records/uris.ts'
import type { Store } from '../database.ts'
import { writeWithEviction } from '../quota.ts'
import { intentsFor, isCreate, isEdit } from '../outbox.ts'
import type { Intent, SaveIntent } from '../intents.ts'

export interface SaveCommand {
  account: string
  value: JsonObject
  /** The event that was edited, and its record as the person saw it. Absent for a new event. */
  editing?: { eventUri: string; base: JsonObject }
  /** The URI of a new event, where that is already decided. */
  at?: string
  part?: SaveIntent['part']
}

/** Folding an edit into the one before it means that a slip mended offline is never published. */
function absorbs(last: Intent | undefined, base: JsonObject | undefined): last is SaveIntent {
  if (last?.kind !== 'save' || !base) return false
  return last.problem?.kind === 'refused' || (!last.attempts && sameJson(last.value, base))
}

/** An earlier edit that has to be tried again must not show the event to those who have now been shut out. */
async function narrowEarlier(store: Store, earlier: Intent[], value: JsonObject): Promise<void> {
  const wider = earlier.filter((intent) => intent.kind === 'save').filter((intent) => shutsOut(intent.value, value))
  await store.outbox.bulkPut(
    wider.map((intent) => ({ ...intent, value: withFields(intent.value, value, ['audience']) })),
  )
}

/** Queues a new or edited event and gives its URI. Throws `InvalidRecordError` rather than queue a bad record. */
export async function saveEvent(
  store: Store,
  { account, value, editing, at, part }: SaveCommand,
  now: number,
): Promise<string> {
  const base = editing && inCurrentShape(editing.base)
  assertWritable(value, base)
  const eventUri = editing?.eventUri ?? at ?? eventUriOf(account, newRecordKey())
  const title = readEvent(value)?.name ?? ''
  await writeWithEviction(store, ['outbox'], async () => {
    const earlier = (await intentsFor(store, account, eventUri)).filter(isEdit)
    const last = earlier.at(-1)
    // Only after that read: Dexie loses a transaction that awaits many steps in a row which ask it nothing.
    if (sameJson(value, base)) return
    if (base && shutsOut(base, value)) await narrowEarlier(store, earlier, value)
    if (base && absorbs(last, base)) {
      await store.outbox.put({
        ...last,
        value: mergeEvent(base, value, last.value).record,
        firstSent: isCreate(last) && last.attempts ? (last.firstSent ?? last.value) : last.firstSent,
        part: part === last.part ? part : 'lead',
        title,
        problem: undefined,
        notBefore: undefined,
      })
    } else {
      await store.outbox.add({ kind: 'save', account, eventUri, title, queuedAt: now, attempts: 0, value, base, part })
    }
  })
  return eventUri
}
