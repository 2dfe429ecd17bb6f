// A change to a series is queued as one intent for each date that the device had, and one for the series record. Before
// any of them is sent they are brought up to date with what other devices have done, so that the dates which either
// side added follow the same template, and a disagreement is one question.
import { differingFields, mergeEvent, withFields } from '../../domain/editing/merge.ts'
import { editedFields, exposedBy, isMoreVisible, visibilityOf } from '../../domain/editing/visibility.ts'
import { onDay } from '../../domain/series/dates.ts'
import { mergeSeries, sameSchedule, templateIn } from '../../domain/series/merge-series.ts'
import { readOccurrence } from '../../domain/series/occurrence.ts'
import { dayOfEvent } from '../../domain/series/series.ts'
import { type JsonObject, sameJson } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { Intent, Problem, RecordIntent, SaveIntent } from '../engine/intents.ts'
import { exists, isLive } from '../engine/records.ts'
import { copiesOfEvent } from '../event/event-rows.ts'
import { markStuck } from '../outbox/attempts.ts'
import { intentsOfSeries, isCreate, isSeriesChange } from '../outbox/outbox.ts'
import { eventRow } from '../outbox/overlay.ts'
import { copiesOfRecord } from '../outbox/shown-records.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { foldSeries, sameButForNext } from './fold.ts'
import { putWithNewDates } from './new-dates.ts'
import { asTemplateHas } from './top-up.ts'

/** The series record before and after this device's change, as it is confirmed now, and with both sides' changes. */
type Versions = Record<'base' | 'mine' | 'theirs' | 'merged', JsonObject>

/** Nobody asked for a top-up, so nobody is asked about one. The next catch-up makes it again. */
const isTopUp = ({ base, value }: RecordIntent): boolean => !!base && !!value && sameButForNext(base, value)

/** What the person must decide before a change to a series can go, if anything. */
function questionOn(change: RecordIntent, theirs: JsonObject | undefined, wasDeleted: boolean): Problem | undefined {
  const { base, value: mine, seen, maybeSent } = change
  const maybeUndone = maybeSent && ({ kind: 'maybeUndone', restored: !!maybeSent.restored } as const)
  if (!theirs) {
    if (!mine) return undefined
    return base || (wasDeleted && maybeSent) ? { kind: 'deletedElsewhere' } : maybeUndone
  }
  if (!mine) return seen && !seen.some((each) => sameButForNext(each, theirs)) ? { kind: 'editedElsewhere' } : undefined

  const { record, conflicts } = mergeSeries(base ?? change.firstSent ?? mine, mine, theirs)
  if (maybeSent?.restored && !sameButForNext(record, theirs)) return maybeUndone
  const edit = exposedBy(templateIn(mine), templateIn(theirs), templateIn(record))
  if (edit && !sameJson(change.agreedTo, templateIn(theirs)))
    return { kind: 'wouldExpose', edit, visibility: visibilityOf(templateIn(record)) }
  return conflicts.length ? { kind: 'conflict' } : undefined
}

/** A date that this device adds follows the merged template, unless another device has added or ruled it out. */
function rebasedCreate(intent: SaveIntent, isThere: boolean, { base, mine, theirs, merged }: Versions): SaveIntent {
  const { value, part } = intent
  const index = readOccurrence(value)?.index ?? 0
  const wasWritten = sameSchedule(mine, theirs) && index >= Number(base.next) && index < Number(theirs.next)
  if (isThere || wasWritten || !sameSchedule(mine, merged))
    return { ...intent, base: asTemplateHas(base, value), firstSent: undefined, maybeSent: undefined }

  const copied = asTemplateHas(mine, value)
  const { record } = mergeEvent(copied, value, asTemplateHas(merged, value))
  const isExposed = part !== 'carried' && isMoreVisible(record, value) && editedFields(copied, value).length > 0
  return {
    ...intent,
    value: record,
    // The series record has just shown that it was not written and then deleted.
    maybeSent: intent.part === 'carried' ? undefined : intent.maybeSent,
    problem: isExposed ? { kind: 'wouldExpose', edit: 'mine', visibility: visibilityOf(record) } : intent.problem,
  }
}

/** Where one side moved a date to another day and the other changed its hours, both are meant. */
function withDayAndHours(intent: SaveIntent, theirs: JsonObject): SaveIntent {
  const { base = {}, value } = intent
  const [was, my, their] = [dayOfEvent(base), dayOfEvent(value), dayOfEvent(theirs)]
  if (!intent.part || !differingFields(base, value).includes('time') || (my !== was && their !== was)) return intent
  const day = my === was ? their : my
  const { record, conflicts } = mergeEvent(onDay(base, day), onDay(value, day), onDay(theirs, day))
  return conflicts.includes('time')
    ? intent
    : { ...intent, base: withFields(base, theirs, ['time']), value: withFields(value, record, ['time']) }
}

async function rebaseDates(store: Store, dates: SaveIntent[], versions: Versions): Promise<void> {
  for (const intent of dates) {
    const row = eventRow(await copiesOfEvent(store, intent.eventUri))
    if (isCreate(intent)) await store.outbox.put(rebasedCreate(intent, exists(row), versions))
    else if (isLive(row) && !row.unopened) await store.outbox.put(withDayAndHours(intent, row.value))
  }
}

async function askOrDrop(store: Store, change: RecordIntent, dates: SaveIntent[], problem: Problem): Promise<void> {
  const untouched = dates.filter((date) => isCreate(date) && date.part === 'carried')
  const isUnasked = isTopUp(change) && untouched.length === dates.filter(isCreate).length
  if (isUnasked) await store.outbox.bulkDelete([change, ...untouched].map(({ id }) => id))
  else await markStuck(store, change.id, problem)
}

/** A date that is published again, on its own, takes the audience that its series has now. */
async function followAudience(store: Store, creates: SaveIntent[], series: JsonObject): Promise<void> {
  const narrowed = creates.filter(({ value }) => !isMoreVisible(templateIn(series), value))
  await store.outbox.bulkPut(
    narrowed.map((intent) => ({ ...intent, value: withFields(intent.value, templateIn(series), ['audience']) })),
  )
}

/** A series that is made from an existing event takes the audience which that has by now. */
async function followFirstDate(store: Store, change: RecordIntent, dates: SaveIntent[]): Promise<void> {
  const first = dates.find(({ value }) => readOccurrence(value)?.index === 0)
  if (!first || !change.value) return
  const row = eventRow(await copiesOfEvent(store, first.eventUri))
  const event = first.base && isLive(row) ? mergeEvent(first.base, first.value, row.value).record : first.value
  if (!differingFields(event, templateIn(change.value)).includes('audience')) return
  const follow = (other: JsonObject) => withFields(other, event, ['audience'])
  await store.outbox.bulkPut([
    ...dates.filter(isCreate).map((intent) => ({ ...intent, value: follow(intent.value) })),
    { ...change, value: { ...change.value, template: follow(templateIn(change.value)) } },
  ])
}

const isSave = (intent: Intent): intent is SaveIntent => intent.kind === 'save'

/** Brings the unsent changes of a series up to date, or marks them as needing the person. The store must be level with the PDS. */
export function rebaseSeries(store: Store, uri: string): Promise<void> {
  return writeWithEviction(store, ['outbox'], async () => {
    const copies = await copiesOfRecord(store, uri)
    const theirs = copies.find(isLive)?.value
    const isLocked = copies.some((row) => row.unopened && !row.deleted)
    if (!isLocked) await foldSeries(store, uri, theirs)
    const intents = await intentsOfSeries(store, uri)
    const change = intents.find(isSeriesChange)
    const dates = intents.filter(isSave).filter(({ id }) => id < (change?.id ?? Infinity))
    if (change?.problem) return

    if (isLocked) {
      const keyMissing = { kind: 'refused', reason: 'keyMissing', detail: uri } as const
      if (!change) for (const { id } of dates.filter(isCreate)) await markStuck(store, id, keyMissing)
      else if (change.value) await askOrDrop(store, change, dates, keyMissing)
      else if (change.seen) await markStuck(store, change.id, { kind: 'editedElsewhere' })
      return
    }
    if (!change) return theirs && followAudience(store, dates.filter(isCreate), theirs)

    const problem = questionOn(
      change,
      theirs,
      copies.some(({ value }) => value),
    )
    if (problem) return askOrDrop(store, change, dates, problem)
    if (!theirs) return followFirstDate(store, change, dates)
    const { value: mine } = change
    if (!mine) return putWithNewDates(store, change, theirs)

    // With no base it is the series' first record, and has landed with all its dates.
    const base = change.base ?? { ...(change.firstSent ?? mine), next: 0 }
    const merged = mergeSeries(base, mine, theirs).record
    await rebaseDates(store, dates, { base, mine, theirs, merged })
    await putWithNewDates(store, { ...change, base: theirs, value: merged, maybeSent: undefined }, theirs)
  })
}
