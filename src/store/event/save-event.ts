import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { mergeEvent, withFields } from '../../domain/editing/merge.ts'
import { assertWritable } from '../../domain/editing/validate.ts'
import { shutsOut } from '../../domain/editing/visibility.ts'
import { readEvent } from '../../domain/event/event.ts'
import { newRecordKey } from '../../domain/records/keys.ts'
import { eventUriOf } from '../../domain/records/uris.ts'
import { type JsonObject, sameJson } from '../../lib/json.ts'
import { moveDeclinesToDesk } from '../admission/queue-decisions.ts'
import type { Store } from '../engine/database.ts'
import type { Intent, SaveIntent } from '../engine/intents.ts'
import { intentsFor, isCreate, isEdit } from '../outbox/outbox.ts'
import { writeWithEviction } from '../quota/quota.ts'

export interface SaveCommand {
  account: string
  value: JsonObject
  /** The event that was edited, and its record as the person saw it. Absent for a new event. */
  editing?: { eventUri: string; base: JsonObject }
  /** The URI of a new event, where that is already decided. */
  at?: string
  /** What to merge it from, should another device have made the same event there. */
  firstSent?: JsonObject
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
  { account, value: edited, editing, at, firstSent, part }: SaveCommand,
  now: number,
): Promise<string> {
  const base = editing && inCurrentShape(editing.base)
  const { declined, ...value } = edited
  assertWritable(value, base)
  const eventUri = editing?.eventUri ?? at ?? eventUriOf(account, newRecordKey())
  const title = readEvent(value)?.name ?? ''
  await writeWithEviction(store, ['outbox'], async () => {
    const earlier = (await intentsFor(store, account, eventUri)).filter(isEdit)
    const last = earlier.at(-1)
    // Only after that read: Dexie loses a transaction that awaits many steps in a row which ask it nothing.
    if (sameJson(edited, base)) return
    if (declined) await moveDeclinesToDesk(store, eventUri, { viewer: account, title }, now)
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
      const queued = { account, eventUri, title, queuedAt: now, attempts: 0 }
      await store.outbox.add({ ...queued, kind: 'save', value, base, firstSent, part })
    }
  })
  return eventUri
}
