// One answer to a conflict in a series, applied to each of its dates.
import { differingFields, withFields } from '../../domain/editing/merge.ts'
import { isMoreVisible } from '../../domain/editing/visibility.ts'
import { onDay, plannedDay } from '../../domain/series/dates.ts'
import { mergeSeries, SCHEDULE, templateIn, withSeriesFields } from '../../domain/series/merge-series.ts'
import { readOccurrence } from '../../domain/series/occurrence.ts'
import { dayOfEvent, readSeries } from '../../domain/series/series.ts'
import { compact, type JsonObject } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { DeleteIntent, RecordIntent, SaveIntent } from '../engine/intents.ts'
import { isLive } from '../engine/records.ts'
import { copiesOfEvent } from '../event/event-rows.ts'
import { discard } from '../outbox/discard.ts'
import { intentsFor, intentsOfSeries, isCreate, isEdit } from '../outbox/outbox.ts'
import { eventRow } from '../outbox/overlay.ts'
import { occurrencesOf } from './read-series.ts'
import { occurrenceFrom } from './top-up.ts'

async function confirmedDate(store: Store, eventUri: string): Promise<JsonObject | undefined> {
  const row = eventRow(await copiesOfEvent(store, eventUri))
  return isLive(row) ? row.value : undefined
}

/** Those of the fields in which a date just follows a series' template. */
function following(date: JsonObject, series: JsonObject, fields: string[]): string[] {
  const own = differingFields(date, onDay(templateIn(series), dayOfEvent(date)))
  return fields.filter((field) => !own.includes(field))
}

interface Decision {
  mine: JsonObject
  theirs: JsonObject
  kept: string[]
  yielded: string[]
}

/** A date that has a value of its own on the other side is still asked about. */
function settledDate(intent: SaveIntent, current: JsonObject | undefined, { mine, theirs, kept, yielded }: Decision) {
  const { base, value } = intent
  const given = following(value, mine, yielded)
  if (!base || !current) {
    const template = onDay(templateIn(theirs), dayOfEvent(value))
    return { ...intent, value: withFields(value, template, given) }
  }
  const overruled = following(current, theirs, following(value, mine, kept)).filter((field) =>
    differingFields(base, value).includes(field),
  )
  // The audience that was chosen is their series', which a date that they left behind may not have.
  const chosen = isMoreVisible(current, templateIn(theirs))
    ? withFields(current, templateIn(theirs), ['audience'])
    : current
  return {
    ...intent,
    base: withFields(base, current, [...given, ...overruled]),
    value: withFields(value, chosen, given),
  }
}

/** Takes back all that this device's rule did: the dates that it added, dropped and moved. */
async function undoSchedule(store: Store, dates: (SaveIntent | DeleteIntent)[]): Promise<void> {
  for (const intent of dates.filter(({ part }) => part)) {
    if (intent.kind === 'delete' || !intent.base) {
      await discard(store, intent.id)
      continue
    }
    const { base, value } = intent
    const kept = readOccurrence(value) ? value : withFields(value, base, ['.series', 'status'])
    await store.outbox.put({ ...intent, value: onDay(kept, dayOfEvent(base)) })
  }
}

/** Puts each date where this device's rule has it, whatever the other rule did to it. */
async function imposeSchedule(store: Store, change: RecordIntent, { mine, theirs }: Decision): Promise<void> {
  const { account, uri, title, queuedAt, batch, reach: { known = {} } = {} } = change
  const [myRule, theirRule] = [readSeries(mine), readSeries(theirs)]
  if (!myRule || !theirRule) return
  for (const [eventUri, index] of Object.entries(known)) {
    const [intent] = (await intentsFor(store, account, eventUri)).filter(isEdit)
    const current = await confirmedDate(store, eventUri)
    if (intent?.kind === 'delete' && current) await store.outbox.put({ ...intent, seen: [current] })
    const day = plannedDay(myRule, index)
    if (intent?.kind === 'delete' || (intent && isCreate(intent))) continue
    if (intent && current && !readOccurrence(intent.value))
      await store.outbox.put({ ...intent, base: withFields(intent.base ?? {}, current, ['time', 'status', '.series']) })
    if (!day || index >= myRule.next) continue

    const planned = occurrenceFrom(myRule.template, { uri, index }, day)
    const queued = intent ?? { kind: 'save', account, eventUri, title, queuedAt, attempts: 0, batch, part: 'carried' }
    if (!current) {
      // Successive rules can each have had a date with this index.
      const dates = await occurrencesOf(store, uri, account)
      if (dates.some((date) => date.uri !== eventUri && date.event.series?.index === index && date.uri in known))
        continue
      await store.outbox.put({ ...queued, base: undefined, value: intent?.value ?? planned })
      continue
    }
    const { base = current, value = current } = intent ?? {}
    const undone = readOccurrence(current) ? [] : ['.series', 'status']
    const followsTheirs = dayOfEvent(current) === plannedDay(theirRule, index) && dayOfEvent(value) === dayOfEvent(base)
    const timed = differingFields(base, value).includes('time') ? value : withFields(value, current, ['time'])
    await store.outbox.put({
      ...queued,
      base: withFields(base, current, ['time', ...undone]),
      value: withFields(followsTheirs ? onDay(timed, day) : timed, planned, undone),
    })
  }
}

/** Settles the conflict of a series record, and the same conflict on each of its dates. Call it inside a transaction. */
export async function settleSeries(store: Store, change: RecordIntent, theirs: JsonObject, chosen: string[]) {
  const { base, value: mine } = change
  if (!base || !mine) return
  const { conflicts } = mergeSeries(base, mine, theirs)
  const yielded = conflicts.filter((field) => chosen.includes(field))
  const decision = { mine, theirs, yielded, kept: conflicts.filter((field) => !yielded.includes(field)) }
  const dates = async () => (await intentsOfSeries(store, change.uri)).filter(isEdit).filter(({ id }) => id < change.id)

  const known = { ...change.reach?.known }
  if (yielded.includes(SCHEDULE)) {
    // A date that stays after all needs the rest of the change, as one that is new to it would.
    for (const intent of await dates()) if (intent.kind === 'delete' || !intent.base) delete known[intent.eventUri]
    await undoSchedule(store, await dates())
  }
  for (const intent of await dates()) {
    if (intent.kind === 'save')
      await store.outbox.put(settledDate(intent, await confirmedDate(store, intent.eventUri), decision))
  }
  if (decision.kept.includes(SCHEDULE)) await imposeSchedule(store, change, decision)
  // It is queued again, behind any dates that have just been put back.
  await store.outbox.delete(change.id)
  await store.outbox.add(
    compact({
      ...change,
      id: undefined,
      base: withSeriesFields(base, theirs, conflicts),
      value: withSeriesFields(mine, theirs, yielded),
      reach: change.reach && { ...change.reach, known },
    }),
  )
}
