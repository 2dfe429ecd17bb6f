import { create as createTid, now as nextTid, parse as parseTid } from '@atcute/tid'
import { inCurrentShape } from '../../core/editing/current-shape.ts'
import { compact, type JsonObject, sameJson } from '../../core/json.ts'
import { SEALED_SERIES, SERIES } from '../../core/records/collections.ts'
import { readEvent } from '../../core/records/event.ts'
import type { Occurrence } from '../../core/records/occurrence.ts'
import { addressOf, eventUriOf, recordUri } from '../../core/records/uris.ts'
import { dueOccurrences, onDay } from '../../core/series/dates.ts'
import { type Series, zoneOfEvent } from '../../core/series/series.ts'
import { writeInstant } from '../../core/time/instants.ts'
import { dayIn } from '../../core/time/zones.ts'
import { saveEvent } from '../commands/save-event.ts'
import { recordsOf } from '../confirmed.ts'
import type { Store } from '../database.ts'
import type { SeriesReach } from '../intents.ts'
import { inBatches, intentsOfSeries, isSeriesChange } from '../outbox.ts'
import { queueRecords } from '../own-records.ts'
import { keep } from '../room.ts'
import type { ShownEvent } from '../shown-event.ts'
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
  if (!sameJson(value, base))
    await queueRecords(store, account, [{ uri, value, base, title: name, reach: reach && { ...reach, known } }], now)
}

/** Keeps the account's series written up to their horizon. Call it only when the device is level with the PDS. */
export function topUpSeries(store: Store, account: string, now: number): Promise<void> {
  return keep(store, async () =>
    inBatches(store, async () => {
      for (const row of await recordsOf(store, account, [SERIES, SEALED_SERIES])) {
        const series = await seriesAt(store, recordUri({ ...addressOf(row.uri), collection: SERIES }))
        // An unsent change may yet be refused, and more dates would only spread it.
        if (series && !(await intentsOfSeries(store, series.uri)).some(isSeriesChange))
          await saveSeries(store, series, now)
      }
    }),
  )
}
