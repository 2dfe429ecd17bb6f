import { inCurrentShape } from '../../core/editing/current-shape.ts'
import { mergeEvent } from '../../core/editing/merge.ts'
import type { JsonObject } from '../../core/json.ts'
import type { Store } from '../database.ts'
import { eventRow, isLive } from '../overlay.ts'
import type { SaveIntent } from '../intents.ts'

export interface Conflict {
  fields: string[]
  mine: JsonObject
  theirs: JsonObject
}

/** Both sides of a stuck edit as they stand now; the other side may have moved again since it stuck. */
export async function conflictOf(store: Store, { eventUri, base, value }: SaveIntent): Promise<Conflict | undefined> {
  const row = eventRow(await store.records.where({ eventUri }).toArray())
  if (!base || !isLive(row)) return undefined
  return { fields: mergeEvent(base, value, row.value).conflicts, mine: value, theirs: row.value }
}

/** Settles a conflict with the version that the person was shown: theirs for `yielded`, mine for the rest. */
export function resolveConflict(store: Store, id: number, theirs: JsonObject, yielded: string[]): Promise<void> {
  return store.write(async () => {
    const intent = await store.outbox.get(id)
    if (intent?.kind !== 'save' || !intent.base) return
    const { record } = mergeEvent(intent.base, intent.value, theirs, yielded)
    await store.outbox.put({ ...intent, base: inCurrentShape(theirs), value: record, problem: undefined })
  })
}

/** Sends the change after all: an event deleted elsewhere is published again, a later answer is replaced. */
export function insist(store: Store, id: number): Promise<void> {
  return store.write(async () => {
    const intent = await store.outbox.get(id)
    if (intent?.kind === 'save' && intent.problem?.kind === 'deletedElsewhere') {
      await store.outbox.put({ ...intent, base: undefined, attempts: 0, problem: undefined })
    }
    if (intent?.kind === 'answer' && intent.problem?.kind === 'answeredElsewhere') {
      await store.outbox.put({ ...intent, replaces: intent.problem.status, problem: undefined })
    }
  })
}
