import { EVENT_FORMS } from '../../domain/records/registry.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { readOccurrence } from '../../domain/series/occurrence.ts'
import { readSeries, type Series } from '../../domain/series/series.ts'
import type { JsonObject } from '../../lib/json.ts'
import { bySoonest } from '../../lib/time/schedule.ts'
import { rowsSeenBy } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import { isLive, recordsOf } from '../engine/records.ts'
import { type ShownEvent, showEvent } from '../event/shown-event.ts'
import { intentsOf, intentsOfSeries, isEdit, isSeriesChange } from '../outbox/outbox.ts'
import { copiesOfRecord } from '../outbox/shown-records.ts'

export interface StoredSeries extends Series {
  uri: string
  /** The record with its unsent changes, as a change would start from it. */
  base: JsonObject
}

/** A series as `viewer` may see it. Only its host sees its unsent changes. */
export async function seriesAt(
  store: Store,
  uri: string,
  viewer = addressOf(uri).repo,
): Promise<StoredSeries | undefined> {
  const unsent = (await intentsOfSeries(store, uri))
    .filter(({ account }) => account === viewer)
    .findLast(isSeriesChange)
  const copies = await rowsSeenBy(store, viewer, await copiesOfRecord(store, uri))
  const base = unsent ? unsent.value : copies.find((row) => isLive(row) && !row.unopened)?.value
  const series = readSeries(base)
  return base && series ? { ...series, uri, base } : undefined
}

/** The series that one of a host's events names. Only their own counts. */
export const seriesOf = async (
  store: Store,
  host: string,
  uri: string | undefined,
  viewer = host,
): Promise<StoredSeries | undefined> => (uri && addressOf(uri).repo === host ? seriesAt(store, uri, viewer) : undefined)

/** Soonest first. */
export function occurrencesOf(store: Store, seriesUri: string, account: string | undefined): Promise<ShownEvent[]> {
  const host = addressOf(seriesUri).repo
  return store.read(['records'], async () => {
    const versions = [
      ...(await recordsOf(store, host, EVENT_FORMS)),
      ...(await intentsOf(store, host)).filter(isEdit).filter((intent) => intent.kind === 'save'),
    ]
    const uris = new Set(
      versions.flatMap(({ eventUri, value = {} }) => (readOccurrence(value)?.uri === seriesUri && eventUri) || []),
    )
    const shown = await Promise.all([...uris].map((uri) => showEvent(store, uri, account)))
    return shown
      .flatMap((each) => (each?.event.series?.uri === seriesUri && !each.removed ? each : []))
      .toSorted((a, b) => bySoonest(a.event, b.event))
  })
}
