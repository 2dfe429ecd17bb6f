// A change that has been tried may have landed, so later ones queue behind it. Once the store is level with the PDS it
// is plain which did, and the rest fold into one change: one commit, and at most one question.
import { differingFields, mergeEvent, withFields } from '../../domain/editing/merge.ts'
import { mergeSeries } from '../../domain/series/merge-series.ts'
import { compact, type JsonObject, sameJson } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { RecordIntent, SaveIntent } from '../engine/intents.ts'
import { isLive } from '../engine/records.ts'
import { copiesOfEvent } from '../event/event-rows.ts'
import { assignBatches } from '../outbox/batches.ts'
import { intentsOfSeries, isEdit, isPartOfSeriesChange, isSeriesChange } from '../outbox/outbox.ts'
import { eventRow } from '../outbox/overlay.ts'
import { asTemplateHas } from './top-up.ts'

export const sameButForNext = (a: JsonObject, b: JsonObject): boolean => sameJson({ ...a, next: 0 }, { ...b, next: 0 })

function foldedDate(earlier: SaveIntent, later: SaveIntent, current: JsonObject | undefined): SaveIntent {
  const { base = earlier.firstSent, value } = earlier
  if (!later.base) return later
  const changed = differingFields(later.base, later.value)
  // The later edit may have narrowed the earlier one's audience after that had left.
  const asSent = changed.includes('audience') ? withFields(value, later.base, ['audience']) : value
  if (current && (!base || !differingFields(mergeEvent(base, asSent, current).record, current).length)) return later
  const onlyLater = changed.filter((field) => !base || !differingFields(base, value).includes(field))
  return compact({
    ...earlier,
    id: later.id,
    title: later.title,
    part: earlier.part === later.part ? earlier.part : 'lead',
    base: earlier.base && withFields(earlier.base, later.base, onlyLater),
    firstSent: earlier.base ? undefined : (earlier.firstSent ?? value),
    value: withFields(value, later.value, changed),
  })
}

function foldedSeries(earlier: RecordIntent, later: RecordIntent, current: JsonObject | undefined): RecordIntent {
  const { base = earlier.firstSent, value } = earlier
  if (!value || !later.value || !later.base) return later
  const merged = base && current && mergeSeries(base, value, current).record
  // Its dates may have landed too, and are told from another device's by `next`.
  if (current && (!merged || sameButForNext(merged, current)))
    return { ...later, base: { ...later.base, next: Math.min(Number(later.base.next), Number(base?.next ?? 0)) } }
  return { ...earlier, id: later.id, title: later.title, reach: later.reach, value: later.value }
}

/** Leaves a series with one unsent change, and each of its dates with one unless the person is being asked about it. */
export async function foldSeries(store: Store, uri: string, current: JsonObject | undefined): Promise<void> {
  const intents = await intentsOfSeries(store, uri)
  const changes: RecordIntent[] = intents.filter(isSeriesChange)
  const last = changes.at(-1)
  // A deletion stays before whatever is made after it.
  if (!last || changes.some(({ value, problem }) => problem ?? !value)) return
  const lanes = [
    ...Map.groupBy(
      intents.filter(isEdit).filter(({ id }) => id < last.id),
      ({ eventUri }) => eventUri,
    ),
  ]
  const chains = lanes.filter(
    ([, lane]) => lane.length > 1 && lane.every(({ kind, problem }) => kind === 'save' && !problem),
  )
  if (changes.length === 1 && !chains.length) return

  for (const [eventUri, lane] of chains) {
    const row = eventRow(await copiesOfEvent(store, eventUri))
    const date = isLive(row) ? row.value : undefined
    const before = date && changes[0]?.base
    // A date that another device has added too is there without this device's changes.
    const saves = lane
      .filter((intent) => intent.kind === 'save')
      .map((save) => (before && !save.base ? { ...save, base: asTemplateHas(before, save.value) } : save))
    await store.outbox.bulkDelete(saves.map(({ id }) => id))
    await store.outbox.put(saves.reduce((a, b) => foldedDate(a, b, date)))
  }
  await store.outbox.bulkDelete(changes.map(({ id }) => id))
  await store.outbox.put(changes.reduce((a, b) => foldedSeries(a, b, current)))
  const folded = (await intentsOfSeries(store, uri)).filter(({ id }) => id <= last.id)
  await assignBatches(store, folded.filter(isPartOfSeriesChange))
}
