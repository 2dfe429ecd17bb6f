// Each command queues all its changes in one transaction, so one that is interrupted is finished by the outbox.
import { inCurrentShape } from '../../core/editing/current-shape.ts'
import { mergeEvent } from '../../core/editing/merge.ts'
import { type StatusLabels, withStatus } from '../../core/editing/status-label.ts'
import { compact, type JsonObject, objectOf, sameJson } from '../../core/json.ts'
import { SERIES } from '../../core/records/collections.ts'
import { newRecordKey } from '../../core/records/keys.ts'
import { readOccurrence } from '../../core/records/occurrence.ts'
import { recordUri } from '../../core/records/uris.ts'
import { datesOf, dueOccurrences, timesOn } from '../../core/series/dates.ts'
import { type Repeat, writeRule } from '../../core/series/repeat.ts'
import { dayOfEvent, repeatFrom, type Scope, type Series, zoneOfEvent } from '../../core/series/series.ts'
import { addDays, daysBetween } from '../../core/time/days.ts'
import { hasEnded } from '../../core/time/schedule.ts'
import { dayIn } from '../../core/time/zones.ts'
import { deleteEvent } from '../commands/delete-event.ts'
import { type SaveCommand, saveEvent } from '../commands/save-event.ts'
import type { Store } from '../database.ts'
import { inBatches } from '../outbox.ts'
import { keep } from '../room.ts'
import type { ShownEvent } from '../shown-event.ts'
import { occurrencesOf, type StoredSeries, seriesOf } from './read-series.ts'
import { newOccurrenceKeys, saveSeries, templateOf } from './top-up.ts'

export interface SeriesEdit extends SaveCommand {
  scope?: Scope
  /** A new rule from this occurrence on; null for no more. Absent if it was not touched. */
  repeat?: Repeat | null
  labels: StatusLabels
}

const timesOf = ({ startsAt, endsAt, timezone, allDay }: JsonObject) => ({ startsAt, endsAt, timezone, allDay })
const patternOf = (repeat: Repeat, day: string) => writeRule({ ...repeat, ends: 'never' }, day)

/** Who can see a series is the same for all of it, whatever the scope of the edit. */
function withAudience(other: JsonObject, base: JsonObject, value: JsonObject): JsonObject {
  const [was, is] = [base, value].map(({ preferences }) => objectOf(preferences).showInDiscovery)
  return compact({
    ...other,
    ...(!sameJson(base.$seal, value.$seal) && { $seal: value.$seal }),
    ...(was !== is && { preferences: { ...objectOf(other.preferences), showInDiscovery: is } }),
  })
}

/** The rule from the edited occurrence on, if the edit changes which days there are. An end date moves with the start. */
function newRepeat(series: StoredSeries, { value, repeat }: SeriesEdit, base: JsonObject, index: number) {
  const [from, to] = [dayOfEvent(base), dayOfEvent(value)]
  const before = repeatFrom(series, base, index)
  if (!to || !before || (repeat === undefined && (from === to || !from))) return undefined
  const until = before.until && addDays(before.until, daysBetween(from, to))
  const after: Repeat =
    repeat === undefined ? { ...before, until } : (repeat ?? { ...before, ends: 'after', count: '1' })
  return { repeat: after, day: to, movesDays: from !== to || patternOf(before, to) !== patternOf(after, to) }
}

const hasGuests = ({ counts, answer: { status } }: ShownEvent): boolean =>
  counts.going + counts.interested > Number(status === 'going' || status === 'interested')

/** The days for the occurrences that exist already: up to the new rule's horizon, and past it for any that has guests. */
function datesToMoveTo(series: Series, repeat: Repeat, occurrences: ShownEvent[], now: number): string[] {
  const { template, first, next } = series
  const today = dayIn(now, zoneOfEvent(template))
  const last = Math.max(
    first,
    ...dueOccurrences({ ...series, next: first }, today).map(({ index }) => index),
    ...occurrences.filter(hasGuests).map(({ event }) => event.series?.index ?? 0),
  )
  return datesOf(repeat, dayOfEvent(template), (date, i) => first + i < next && (first + i <= last || date < today))
}

/** A date that the rule no longer has is cancelled if anyone should hear of it, and otherwise just goes. */
async function dropOccurrence(store: Store, shown: ShownEvent, labels: StatusLabels, now: number) {
  const { uri, host, value = {} } = shown
  const cancelled = compact({ ...withStatus(value, 'cancelled', labels), series: undefined })
  if (!hasGuests(shown)) await deleteEvent(store, host, uri, now)
  else await saveEvent(store, { account: host, value: cancelled, editing: { eventUri: uri, base: value } }, now)
}

async function carryOver(
  store: Store,
  series: StoredSeries,
  edit: SeriesEdit,
  edited: { eventUri: string; base: JsonObject },
  now: number,
) {
  const { account, value, scope = 'this', labels } = edit
  const base = inCurrentShape(edited.base)
  const index = readOccurrence(base)?.index ?? 0
  const retimed = !!dayOfEvent(value) && !sameJson(timesOf(base), timesOf(value))
  const change = scope === 'this' ? undefined : newRepeat(series, edit, base, index)
  const occurrences = await occurrencesOf(store, series.uri, account)
  const dates =
    change &&
    datesToMoveTo(
      { ...series, rule: writeRule(change.repeat, change.day), template: value, first: index },
      change.repeat,
      occurrences,
      now,
    )
  /** What was changed, laid over another occurrence. One that is over keeps its time and status. */
  const changed = (other: JsonObject, day: string | undefined, isOver = false) =>
    inCurrentShape({
      ...mergeEvent(base, value, other, isOver ? ['time', 'status'] : ['time']).record,
      ...(day && !isOver && timesOn(retimed || !dayOfEvent(other) ? value : other, day)),
    })

  for (const shown of occurrences) {
    const { uri, value: other, event } = shown
    if (!other || uri === edited.eventUri) continue
    const ahead = (event.series?.index ?? 0) - index
    if (dates && ahead >= dates.length) {
      await dropOccurrence(store, shown, labels, now)
      continue
    }
    const day = change?.movesDays && ahead > 0 ? dates?.[ahead] : retimed ? dayOfEvent(other) : undefined
    const isReached = scope === 'all' || (scope === 'following' && ahead > 0)
    const isOver = hasEnded(event, now) && !(change && ahead > 0)
    const next = withAudience(isReached ? changed(other, day, isOver) : inCurrentShape(other), base, value)
    await saveEvent(store, { account, value: next, editing: { eventUri: uri, base: other } }, now)
  }

  const anchor = change?.day ?? (retimed ? dayOfEvent(series.template) : undefined)
  const template = templateOf(
    withAudience(scope === 'this' ? series.template : changed(series.template, anchor), base, value),
  )
  const rescheduled = change && {
    rule: writeRule(change.repeat, change.day),
    first: index,
    next: index + Math.max(1, dates?.length ?? 0),
    // A date that was dropped may still be there, cancelled, under its old key.
    keys: newOccurrenceKeys(),
  }
  await saveSeries(store, { ...series, template, ...rescheduled }, now)
}

async function startSeries(store: Store, edit: SeriesEdit, repeat: Repeat, now: number): Promise<string> {
  const uri = recordUri({ repo: edit.account, collection: SERIES, rkey: newRecordKey() })
  const eventUri = await saveEvent(store, { ...edit, value: { ...edit.value, series: { uri, index: 0 } } }, now)
  const rule = writeRule(repeat, dayOfEvent(edit.value))
  await saveSeries(
    store,
    { uri, rule, template: templateOf(edit.value), first: 0, next: 1, keys: newOccurrenceKeys() },
    now,
  )
  return eventUri
}

/** Saves an event, with all that this means for the series that it starts or is part of. Gives its URI. */
export function saveWithSeries(store: Store, edit: SeriesEdit, now: number): Promise<string> {
  const { account, editing, repeat } = edit
  return keep(store, async () => {
    const series = editing && (await seriesOf(store, account, readOccurrence(editing.base)?.uri))
    if (editing && series) {
      return inBatches(store, async () => {
        await carryOver(store, series, edit, editing, now)
        return saveEvent(store, edit, now)
      })
    }
    return repeat ? inBatches(store, () => startSeries(store, edit, repeat, now)) : saveEvent(store, edit, now)
  })
}
