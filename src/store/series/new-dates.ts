// Carries an unsent change to a series over to the dates that another device has added since it was made.
import { differingFields, withFields } from '../../domain/editing/merge.ts'
import { EVENT_FORMS } from '../../domain/records/registry.ts'
import { onDay, plannedDay } from '../../domain/series/dates.ts'
import { sameSchedule } from '../../domain/series/merge-series.ts'
import { readOccurrence } from '../../domain/series/occurrence.ts'
import { readSeries } from '../../domain/series/series.ts'
import { compact, type JsonObject } from '../../lib/json.ts'
import type { NewIntent, Store } from '../engine/database.ts'
import type { RecordIntent, SeriesReach } from '../engine/intents.ts'
import { isLive, recordsOf } from '../engine/records.ts'
import { showEvent } from '../event/shown-event.ts'
import { assignBatches } from '../outbox/batches.ts'
import { intentsOfSeries, isPartOfSeriesChange } from '../outbox/outbox.ts'
import { calledOff, hasGuests } from './edit-series.ts'
import { foldSeries } from './fold.ts'
import { asTemplateHas } from './top-up.ts'

interface NewDate {
  eventUri: string
  index: number
  value: JsonObject
}

async function newDatesOf(store: Store, { uri, account }: RecordIntent, { known }: SeriesReach): Promise<NewDate[]> {
  return (await recordsOf(store, account, EVENT_FORMS)).filter(isLive).flatMap(({ eventUri = '', value }) => {
    const occurrence = readOccurrence(value)
    return occurrence?.uri === uri && !(eventUri in known) ? { eventUri, index: occurrence.index, value } : []
  })
}

/** What the change, which is based on `theirs`, would have queued had the date been there. */
async function intentFor(store: Store, change: RecordIntent, theirs: JsonObject, date: NewDate): Promise<NewIntent> {
  const { account, title, queuedAt, value: mine, reach: { from = 0, labels, known = {} } = {} } = change
  const { eventUri, index, value: current } = date
  const queued = { account, eventUri, title, queuedAt, attempts: 0, part: 'carried' } as const
  const [was, is] = [asTemplateHas(theirs, current), asTemplateHas(mine ?? theirs, current)]
  const audience = differingFields(was, is).filter((field) => field === 'audience')
  if (mine && index < from) return { ...queued, kind: 'save', base: was, value: withFields(was, is, audience) }
  if (mine && sameSchedule(theirs, mine)) return { ...queued, kind: 'save', base: was, value: is }
  // A new rule still has a day for it, unless the rule ends before it or this device has added a date in its place.
  const rule = readSeries(mine)
  const day = labels && rule && index < rule.next && !Object.values(known).includes(index) && plannedDay(rule, index)
  if (day) return { ...queued, kind: 'save', base: was, value: onDay(is, day) }

  const shown = await showEvent(store, eventUri, account)
  return labels && shown && hasGuests(shown)
    ? { ...queued, kind: 'save', base: current, value: calledOff(withFields(current, is, audience), labels) }
    : { ...queued, kind: 'delete', seen: [current], displaced: [] }
}

/** Stores a change that has been brought up to date with `theirs`, and queues just before it what it means for new dates. */
export async function putWithNewDates(store: Store, change: RecordIntent, theirs: JsonObject): Promise<void> {
  const { uri, id, reach } = change
  const dates = reach ? await newDatesOf(store, change, reach) : []
  const known = Object.fromEntries(dates.map(({ eventUri, index }) => [eventUri, index]))
  await store.outbox.put({ ...change, reach: reach && { ...reach, known: { ...reach.known, ...known } } })
  if (!dates.length) return

  // An intent's number is its place, so the change and all that follows it are queued again.
  const behind = (await intentsOfSeries(store, uri)).filter((intent) => intent.id >= id)
  await store.outbox.bulkDelete(behind.map((intent) => intent.id))
  for (const date of dates) await store.outbox.add(await intentFor(store, change, theirs, date))
  const [last = 0] = await store.outbox.bulkAdd(
    behind.map((intent) => compact({ ...intent, id: undefined })),
    { allKeys: true },
  )
  const together = (await intentsOfSeries(store, uri)).filter((intent) => intent.id <= last)
  await assignBatches(store, together.filter(isPartOfSeriesChange))
  // A date that arrived between two changes has an edit already.
  await foldSeries(store, uri, theirs)
}
