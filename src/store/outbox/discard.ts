import type { Store } from '../engine/database.ts'
import type { DeleteIntent, Intent, SaveIntent } from '../engine/intents.ts'
import { originOf } from './order.ts'
import {
  allIntentsFor,
  isAboutEvent,
  isCreate,
  seriesOfIntent,
  isSeriesChange,
  followsEvent,
  intentsOfSeries,
  isPartOfSeriesChange,
} from './outbox.ts'

/** What comes back when deletions are discarded. What belonged to a series' change goes if that change does. */
function displacedBy(dropped: Intent[]): Intent[] {
  const byEvent = dropped.map((intent) => ('displaced' in intent && intent.displaced) || [])
  if (!dropped.some(isSeriesChange)) return byEvent.flat()
  return byEvent.flatMap((all) => (all.some(isCreate) ? [] : all.filter((intent) => !isPartOfSeriesChange(intent))))
}

const isWhole = (intent: Intent): intent is DeleteIntent | (SaveIntent & { base?: undefined }) =>
  isCreate(intent) || intent.kind === 'delete'

async function dependentsOf(store: Store, intent: Intent): Promise<Intent[]> {
  if (isWhole(intent)) {
    const all = await allIntentsFor(store, intent.account, intent.eventUri)
    return all.filter((each) => isAboutEvent(each) || (isCreate(intent) && followsEvent(each)))
  }
  const uri = seriesOfIntent(intent)
  const related = uri ? await intentsOfSeries(store, uri) : []
  const change = related.find(isSeriesChange)
  if (!isSeriesChange(intent) && !(change && originOf(change, related)?.id === intent.id)) return [intent]
  const dependents = await Promise.all(
    related.filter(isPartOfSeriesChange).map(async (each) => (isWhole(each) ? dependentsOf(store, each) : [each])),
  )
  return [...new Map(dependents.flat().map((each) => [each.id, each])).values()]
}

/** Takes an intent out, with all that would mean nothing without it. Gives them back for `restore`. */
export function discard(store: Store, id: number): Promise<Intent[]> {
  return store.write(['outbox'], async () => {
    const intent = await store.outbox.get(id)
    if (!intent) return []
    const dropped = await dependentsOf(store, intent)
    await store.outbox.bulkDelete(dropped.map((each) => each.id))
    await store.outbox.bulkPut(displacedBy(dropped))
    return dropped
  })
}

/** Undoes `discard`. The intents keep their numbers, and so their places. */
export function restore(store: Store, intents: Intent[]): Promise<void> {
  return store.write(['outbox'], async () => {
    await store.outbox.bulkDelete(displacedBy(intents).map(({ id }) => id))
    await store.outbox.bulkPut(intents)
  })
}
