import { withStatus } from '../../domain/editing/status-label.ts'
import { readImported } from '../../domain/ical/identity.ts'
import {
  type Hosted,
  type Loss,
  planImport,
  type PlannedEvent,
  type Published,
  type Source,
} from '../../domain/ical/import-plan.ts'
import { type ImportChoices, recordOf, templateFor } from '../../domain/ical/planned-records.ts'
import { asMissed } from '../../domain/ical/to-record.ts'
import { endedOn } from '../../domain/ical/to-series.ts'
import { newRecordKey } from '../../domain/records/keys.ts'
import { SERIES } from '../../domain/records/nsids.ts'
import { eventUriOf, recordUri } from '../../domain/records/uris.ts'
import { carry } from '../../domain/series/carry.ts'
import { onDay, plannedDay } from '../../domain/series/dates.ts'
import { readOccurrence } from '../../domain/series/occurrence.ts'
import { writeRule } from '../../domain/series/repeat.ts'
import { dayOfEvent } from '../../domain/series/series.ts'
import { compact } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { Intent } from '../engine/intents.ts'
import { inBatches } from '../outbox/batches.ts'
import { intentsOf } from '../outbox/outbox.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { hasGuests } from '../series/edit-series.ts'
import { occurrencesOf, seriesOf, type StoredSeries } from '../series/read-series.ts'
import { newOccurrenceKeys, occurrenceKey, reachOf, saveSeries } from '../series/top-up.ts'
import { deleteEvent } from './delete-event.ts'
import { ownEvents } from './own-events.ts'
import { saveEvent } from './save-event.ts'
import { showEvent } from './shown-event.ts'

export const isImported = (intent: Intent): boolean => intent.kind === 'save' && !!readImported(intent.value)?.id

/** What an import is compared with. */
export function hostedForImport(store: Store, account: string): Promise<Hosted> {
  return store.read(['records'], async () => {
    const own = await ownEvents(store, account)
    const series: Hosted['series'] = new Map()
    for (const uri of new Set(own.flatMap(({ base }) => (base.imported ? (readOccurrence(base)?.uri ?? []) : [])))) {
      const found = await seriesOf(store, account, uri)
      if (found) series.set(uri, found)
    }
    const events = own.map((event) => {
      const { uri = '', index = 0 } = readOccurrence(event.base) ?? {}
      const addedTo = readImported(event.base)?.id ? undefined : series.get(uri)
      return { ...event, plannedDay: addedTo && (plannedDay(addedTo, index) ?? dayOfEvent(event.base)) }
    })
    return { events, series }
  })
}

class Importer {
  readonly #store: Store
  readonly #account: string
  readonly #choices: ImportChoices
  readonly #now: number

  constructor(store: Store, account: string, choices: ImportChoices, now: number) {
    this.#store = store
    this.#account = account
    this.#choices = choices
    this.#now = now
  }

  #seriesOf = (event: Published | undefined) => seriesOf(this.#store, this.#account, event?.event.series?.uri)

  /** Whatever dates another device has added meanwhile get the change too. */
  async #reachOver({ uri }: StoredSeries) {
    const dates = await occurrencesOf(this.#store, uri, this.#account)
    return { ...(await reachOf(this.#store, uri, dates, 0)), labels: this.#choices.labels }
  }

  async publish(planned: PlannedEvent): Promise<void> {
    const [store, account, now] = [this.#store, this.#account, this.#now]
    const { layout, dates, news, later, sibling } = planned
    const series = await this.#seriesOf(sibling)
    const reach = series && (await this.#reachOver(series))
    const template = templateFor(planned, series, this.#choices)
    const uri = series?.uri ?? recordUri({ repo: account, collection: SERIES, rkey: newRecordKey() })
    const kept = layout?.isRescheduled ? undefined : series
    const keys = kept?.keys ?? newOccurrenceKeys()
    const part = template && 'carried'

    for (const date of dates) {
      const { earlier, index } = date
      const place = index === undefined ? undefined : { uri, index }
      if (!news.includes(date) && (!place || place.index === earlier?.event.series?.index)) continue
      const record = recordOf(date, planned, series, this.#choices)
      const value = compact({ ...record, series: place ?? record.series })
      // A date that a top-up could make has the key that it would have, so that two devices make one.
      const at =
        place && place.index >= (kept?.next ?? 0) ? eventUriOf(account, occurrenceKey(keys, place.index)) : undefined
      await saveEvent(store, { account, value, editing: earlier, at, part: place && part }, now)
    }
    if (!template) return
    if (kept) {
      const edit = { base: onDay(kept.template, dayOfEvent(template)), value: template }
      for (const other of later)
        await saveEvent(store, { account, value: carry(edit, other.base), editing: other, part }, now)
    }
    const schedule = layout
      ? { rule: writeRule(layout.repeat, layout.start), first: layout.first, next: layout.next }
      : series
    if (schedule) await saveSeries(store, { ...series, ...schedule, uri, template, keys, reach }, now)
  }

  /** As in the editor, a date of a series that nobody has answered just goes. */
  async callOff({ events, endsSeries }: Loss): Promise<void> {
    const [store, account, now] = [this.#store, this.#account, this.#now]
    const series = await this.#seriesOf(events[0])
    const reach = endsSeries && series?.template.imported ? await this.#reachOver(series) : undefined
    for (const editing of events) {
      const shown = await showEvent(store, editing.eventUri, account)
      const value = asMissed(withStatus(editing.base, 'cancelled', this.#choices.labels))
      if (series && shown && !hasGuests(shown)) await deleteEvent(store, account, editing.eventUri, now)
      else await saveEvent(store, { account, value, editing }, now)
    }
    if (!series || !reach) return
    const gone = new Set(events.map(({ eventUri }) => eventUri))
    const left = (await occurrencesOf(store, series.uri, account)).filter(({ uri }) => !gone.has(uri))
    const last = left
      .map(({ event }) => plannedDay(series, event.series?.index ?? 0) ?? '')
      .toSorted()
      .at(-1)
    await saveSeries(store, { ...series, rule: endedOn(series, last), reach }, now)
  }
}

/**
 * Queues the chosen parts of a plan, all or none. It is made again in the same transaction, so that importing twice is
 * once. `chosen` has their keys.
 */
export function importEvents(
  store: Store,
  account: string,
  source: Source,
  chosen: Set<string>,
  choices: ImportChoices,
  now: number,
): Promise<void> {
  return writeWithEviction(store, ['outbox', 'drafts', 'settings'], () =>
    inBatches(store, async () => {
      const { events, losses, calendar } = planImport(source, await hostedForImport(store, account), choices, now)
      const importer = new Importer(store, account, { ...choices, calendar }, now)
      for (const planned of events) if (chosen.has(planned.key)) await importer.publish(planned)
      for (const loss of losses) if (chosen.has(loss.key)) await importer.callOff(loss)
      await store.setSetting('importSize', (await intentsOf(store, account)).filter(isImported).length)
    }),
  )
}
