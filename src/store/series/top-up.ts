import { create as createTid, now as nextTid, parse as parseTid } from '@atcute/tid'
import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { readEvent } from '../../domain/event/event.ts'
import { SERIES } from '../../domain/records/nsids.ts'
import { EVENT_FORMS, registry } from '../../domain/records/registry.ts'
import { addressOf, eventUriOf, recordUri } from '../../domain/records/uris.ts'
import { dueOccurrences, onDay } from '../../domain/series/dates.ts'
import { templateIn } from '../../domain/series/merge-series.ts'
import { type Occurrence, readOccurrence } from '../../domain/series/occurrence.ts'
import { dayOfEvent, type Series, zoneOfEvent } from '../../domain/series/series.ts'
import { compact, type JsonObject, sameJson } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { dayIn } from '../../lib/time/zones.ts'
import type { Store } from '../engine/database.ts'
import type { SeriesReach } from '../engine/intents.ts'
import { exists, recordsOf } from '../engine/records.ts'
import { saveEvent } from '../event/save-event.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { inBatches } from '../outbox/batches.ts'
import { intentsOfSeries, isEdit, isSeriesChange } from '../outbox/outbox.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { seriesAt } from './read-series.ts'

const CLOCK_IDS = 1024

/** On another clock than this device's own keys, which it would otherwise run into. */
export function newOccurrenceKeys(): string {
  const { timestamp, clockid } = parseTid(nextTid())
  return createTid(timestamp, (clockid + 1 + Math.floor(Math.random() * (CLOCK_IDS - 1))) % CLOCK_IDS)
}

function occurrenceKey(keys: string, index: number): string {
  const { timestamp, clockid } = parseTid(keys)
  return createTid(timestamp + index, clockid)
}

/** Without what belongs to one occurrence alone. */
export const templateOf = (event: JsonObject): JsonObject =>
  compact({ ...event, series: undefined, declined: undefined, confirmedGuests: undefined, imported: undefined })

/** The occurrence that a template gives for a day. */
export const occurrenceFrom = (template: JsonObject, series: Occurrence, day: string): JsonObject =>
  inCurrentShape({ ...onDay(template, day), series })

/** The date that a series' template gives in place of `event`. */
export const asTemplateHas = (series: JsonObject, event: JsonObject): JsonObject =>
  occurrenceFrom(templateIn(series), readOccurrence(event) ?? { uri: '', index: 0 }, dayOfEvent(event))

/** The reach of a change from the date numbered `from`, together with that of an unsent one before it. */
export async function reachOf(store: Store, uri: string, dates: ShownEvent[], from: number): Promise<SeriesReach> {
  const intents = await intentsOfSeries(store, uri)
  const earlier = intents.findLast(isSeriesChange)?.reach
  const reached = Object.fromEntries(dates.map((date) => [date.uri, date.event.series?.index ?? 0]))
  if (!earlier) return { known: reached, from }
  // A date is known only if both changes were made to it.
  const deleted = new Set(intents.flatMap((intent) => (intent.kind === 'delete' ? intent.eventUri : [])))
  const known = Object.entries(earlier.known).filter(([date]) => date in reached || deleted.has(date))
  return { ...earlier, known: Object.fromEntries(known), from: Math.min(from, earlier.from) }
}

/** Without the dates that have gone, among them unsent ones that another device may yet add. */
export async function stillKnown(store: Store, uri: string, reach: SeriesReach): Promise<SeriesReach> {
  const rows = (await recordsOf(store, addressOf(uri).repo, EVENT_FORMS)).filter(exists)
  const present = new Set(
    [...rows, ...(await intentsOfSeries(store, uri)).filter(isEdit)].map(({ eventUri }) => eventUri),
  )
  return { ...reach, known: Object.fromEntries(Object.entries(reach.known).filter(([date]) => present.has(date))) }
}

/** Queues the occurrences that are due, and then the series record. Call it inside a transaction. */
export async function saveSeries(
  store: Store,
  { uri, base, reach, ...series }: Series & { uri: string; base?: JsonObject; reach?: SeriesReach },
  now: number,
) {
  const account = addressOf(uri).repo
  const { template, keys } = series
  const { name = '', status } = readEvent(template) ?? {}
  const due = status === 'cancelled' ? [] : dueOccurrences(series, dayIn(now, zoneOfEvent(template)))
  const known = { ...reach?.known }
  for (const { index, date } of due) {
    const at = eventUriOf(account, occurrenceKey(keys, index))
    await saveEvent(store, { account, value: occurrenceFrom(template, { uri, index }, date), at, part: 'carried' }, now)
    known[at] = index
  }
  const next = (due.at(-1)?.index ?? series.next - 1) + 1
  const value = { $type: SERIES, createdAt: writeInstant(now), ...base, ...series, next }
  if (sameJson(value, base)) return
  const reached = reach && (await stillKnown(store, uri, { ...reach, known }))
  await queueRecords(store, account, [{ uri, value, base, title: name, reach: reached }], now)
}

/** Keeps the account's series written up to their horizon. Call it only when the device is level with the PDS. */
export function topUpSeries(store: Store, account: string, now: number): Promise<void> {
  return writeWithEviction(store, ['outbox'], async () =>
    inBatches(store, async () => {
      for (const row of await recordsOf(store, account, registry.formsOf(SERIES))) {
        const series = await seriesAt(store, recordUri({ ...addressOf(row.uri), collection: SERIES }))
        // An unsent change may yet be refused, and more dates would only spread it.
        if (series && !(await intentsOfSeries(store, series.uri)).some(isSeriesChange))
          await saveSeries(store, series, now)
      }
    }),
  )
}
