import { repeatFrom } from '../../domain/series/dates.ts'
import { readRule, writeRule } from '../../domain/series/repeat.ts'
import { dayOfEvent, type Scope } from '../../domain/series/series.ts'
import { addDays } from '../../lib/time/days.ts'
import type { Store } from '../engine/database.ts'
import { deleteEvent } from '../event/delete-event.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { inBatches } from '../outbox/batches.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { occurrencesOf, seriesOf } from './read-series.ts'
import { reachOf, stillKnown } from './top-up.ts'

/** Deletes an event and, by `scope`, more of its series. The series record goes with the last of them. */
export function deleteWithSeries(
  store: Store,
  { uri, host, event, value = {} }: ShownEvent,
  scope: Scope,
  now: number,
): Promise<void> {
  return writeWithEviction(store, ['outbox', 'drafts'], async () => {
    const series = await seriesOf(store, host, event.series?.uri)
    if (!series) return deleteEvent(store, host, uri, now)
    const all = await occurrencesOf(store, series.uri, host)
    const isLater = (other: ShownEvent) => (other.event.series?.index ?? 0) > (event.series?.index ?? 0)
    const going = all.filter(
      (other) => other.uri === uri || scope === 'all' || (scope === 'following' && isLater(other)),
    )
    const isWhole = scope !== 'this' || going.length === all.length
    return inBatches(store, async () => {
      const reach = await reachOf(store, series.uri, all, scope === 'all' ? 0 : (event.series?.index ?? 0))
      for (const other of going)
        await deleteEvent(store, host, other.uri, now, isWhole ? (other.uri === uri ? 'lead' : 'carried') : undefined)
      const start = dayOfEvent(series.template)
      const repeat = readRule(series.rule, start)
      const change = {
        uri: series.uri,
        base: series.base,
        title: event.name,
        reach: await stillKnown(store, series.uri, { ...reach, labels: undefined }),
      }
      if (going.length === all.length) await queueRecords(store, host, [{ ...change, value: null }], now)
      else if (scope === 'following' && repeat) {
        const planned = repeatFrom(series, value, event.series?.index ?? 0)?.moved?.from ?? dayOfEvent(value)
        const rule = writeRule({ ...repeat, ends: 'on', until: addDays(planned || start, -1) }, start)
        await queueRecords(store, host, [{ ...change, value: { ...series.base, rule } }], now)
      }
    })
  })
}
