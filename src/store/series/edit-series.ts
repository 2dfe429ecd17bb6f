// Each command queues all its changes in one transaction, so one that is interrupted is finished by the outbox.
import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { differingFields, withFields } from '../../domain/editing/merge.ts'
import { type StatusLabels, withStatus } from '../../domain/editing/status-label.ts'
import { isMoreVisible } from '../../domain/editing/visibility.ts'
import { newRecordKey } from '../../domain/records/keys.ts'
import { SERIES } from '../../domain/records/nsids.ts'
import { recordUri } from '../../domain/records/uris.ts'
import { carry } from '../../domain/series/carry.ts'
import { datesOf, dueOccurrences, onDay, repeatFrom } from '../../domain/series/dates.ts'
import { readOccurrence } from '../../domain/series/occurrence.ts'
import { type Repeat, ruleStart, writeRule } from '../../domain/series/repeat.ts'
import { dayOfEvent, type Scope, type Series, zoneOfEvent } from '../../domain/series/series.ts'
import { compact, type JsonObject } from '../../lib/json.ts'
import { addDays, daysBetween } from '../../lib/time/days.ts'
import { hasEnded } from '../../lib/time/schedule.ts'
import { dayIn } from '../../lib/time/zones.ts'
import type { Store } from '../engine/database.ts'
import { deleteEvent } from '../event/delete-event.ts'
import { type SaveCommand, saveEvent } from '../event/save-event.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { inBatches } from '../outbox/batches.ts'
import { intentsOfSeries, isSeriesChange } from '../outbox/outbox.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { occurrencesOf, type StoredSeries, seriesOf } from './read-series.ts'
import { newOccurrenceKeys, reachOf, saveSeries, templateOf } from './top-up.ts'

export interface SeriesEdit extends SaveCommand {
  scope?: Scope
  /** A new rule from this occurrence on; null for no more. Absent if it was not touched. */
  repeat?: Repeat | null
  labels: StatusLabels
}

const patternOf = (repeat: Repeat, day: string) => writeRule({ ...repeat, ends: 'never' }, day)

/** The rule from the edited occurrence on, if the edit changes which days there are. An end date moves with the start. */
function newRepeat(series: StoredSeries, { value, repeat }: SeriesEdit, base: JsonObject, index: number) {
  const before = repeatFrom(series, base, index)
  if (!before || !dayOfEvent(value)) return undefined
  const from = before.moved?.from ?? dayOfEvent(base)
  const to = ruleStart(before, dayOfEvent(value))
  if (repeat === undefined && (from === to || !from)) return undefined
  const until = before.until && addDays(before.until, daysBetween(from || to, to))
  const after: Repeat =
    repeat === undefined ? { ...before, until } : (repeat ?? { ...before, ends: 'after', count: '1' })
  return { repeat: after, day: to, movesDays: from !== to || patternOf(before, to) !== patternOf(after, to) }
}

export const hasGuests = ({ counts, answer: { status } }: ShownEvent): boolean =>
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

/** A date that the rule no longer has, for its guests to hear of. */
export const calledOff = (date: JsonObject, labels: StatusLabels): JsonObject =>
  compact({ ...withStatus(date, 'cancelled', labels), series: undefined })

/**
 * The editor may have stood open while another device widened the series. The change is then based on the audience that
 * the editor showed, so that the sender asks before showing it to more people.
 */
async function asTheEditorShowed(store: Store, series: StoredSeries, base: JsonObject) {
  const isStale =
    isMoreVisible(series.template, base) && !(await intentsOfSeries(store, series.uri)).some(isSeriesChange)
  return (event: JsonObject) => (isStale ? withFields(event, base, ['audience']) : event)
}

/** Queues an edit to one date, what it means for the others, and last the series record. */
async function carryOver(
  store: Store,
  stored: StoredSeries,
  edit: SeriesEdit,
  edited: { eventUri: string; base: JsonObject },
  now: number,
) {
  const { account, value, scope = 'this', labels } = edit
  const base = inCurrentShape(edited.base)
  const asShown = await asTheEditorShowed(store, stored, base)
  const series = {
    ...stored,
    template: asShown(stored.template),
    base: { ...stored.base, template: asShown(stored.template) },
  }
  const index = readOccurrence(base)?.index ?? 0
  const change = scope === 'this' ? undefined : newRepeat(series, edit, base, index)
  const occurrences = await occurrencesOf(store, series.uri, account)
  const reach = await reachOf(store, series.uri, occurrences, { this: series.next, following: index, all: 0 }[scope])
  const rule = change && writeRule(change.repeat, change.day)
  const dates =
    change &&
    datesToMoveTo(
      { ...series, rule: rule ?? series.rule, template: onDay(value, change.day), first: index },
      change.repeat,
      occurrences,
      now,
    )
  // A date that was put off with no start is compared with the times that the series gives it.
  const carried = {
    base: dayOfEvent(base) || !dayOfEvent(value) ? base : withFields(base, series.template, ['time']),
    value,
  }
  // Who can see a series is the same for all of it, whatever the scope of the edit.
  const audience = differingFields(base, value).filter((field) => field === 'audience')
  const withAudience = (other: JsonObject) =>
    audience.length ? withFields(other, value, audience) : inCurrentShape(other)

  await saveEvent(store, { ...edit, part: scope !== 'this' || audience.length ? 'lead' : undefined }, now)
  for (const shown of occurrences) {
    const { uri, event } = shown
    const other = shown.value && asShown(shown.value)
    if (!other || uri === edited.eventUri) continue
    const ahead = (event.series?.index ?? 0) - index
    const save = (next: JsonObject) =>
      saveEvent(store, { account, value: next, editing: { eventUri: uri, base: other }, part: 'carried' }, now)
    if (dates && ahead >= dates.length) {
      await (hasGuests(shown)
        ? save(calledOff(withAudience(other), labels))
        : deleteEvent(store, account, uri, now, 'carried'))
      continue
    }
    const day = change?.movesDays && ahead > 0 ? dates?.[ahead] : undefined
    const isReached = scope === 'all' || (scope === 'following' && ahead > 0)
    const isOver = hasEnded(event, now) && !(change && ahead > 0)
    await save(isReached ? carry(carried, other, { day, isOver }) : withAudience(other))
  }

  const template = templateOf(
    scope === 'this' ? withAudience(series.template) : carry(carried, series.template, { day: change?.day }),
  )
  const rescheduled = rule && {
    rule,
    first: index,
    next: index + Math.max(1, dates?.length ?? 0),
    // A date that was dropped may still be there, cancelled, under its old key.
    keys: newOccurrenceKeys(),
  }
  await saveSeries(store, { ...series, template, ...rescheduled, reach: { ...reach, labels } }, now)
  return edited.eventUri
}

async function startSeries(store: Store, edit: SeriesEdit, repeat: Repeat, now: number): Promise<string> {
  const uri = recordUri({ repo: edit.account, collection: SERIES, rkey: newRecordKey() })
  const eventUri = await saveEvent(
    store,
    { ...edit, value: { ...edit.value, series: { uri, index: 0 } }, part: 'lead' },
    now,
  )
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
  return writeWithEviction(store, ['outbox', 'drafts'], async () => {
    const series = editing && (await seriesOf(store, account, readOccurrence(editing.base)?.uri))
    if (editing && series) return inBatches(store, () => carryOver(store, series, edit, editing, now))
    return repeat ? inBatches(store, () => startSeries(store, edit, repeat, now)) : saveEvent(store, edit, now)
  })
}
