import { isDeskEntry } from '../../domain/admission/declarations.ts'
import { SERIES } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { readOccurrence } from '../../domain/series/occurrence.ts'
import type { Store } from '../engine/database.ts'
import type { DeleteIntent, EventIntent, Intent, RecordIntent, SaveIntent } from '../engine/intents.ts'

/** In the order they were made. */
export const intentsOf = (store: Store, account: string): Promise<Intent[]> => store.outbox.where({ account }).toArray()

/** An account's unsent changes, and whatever holds them all back. */
export const outboxOf = (store: Store, did: string) =>
  store.read(['outbox', 'accounts'], async () => ({
    intents: await intentsOf(store, did),
    account: await store.accounts.get(did),
  }))

/** With its notes, and the entries for its desk. */
export const allIntentsFor = (store: Store, account: string, eventUri: string): Promise<Intent[]> =>
  store.outbox.where('[account+eventUri]').equals([account, eventUri]).toArray()

export const intentsFor = async (store: Store, account: string, eventUri: string): Promise<EventIntent[]> =>
  (await allIntentsFor(store, account, eventUri)).filter(isAboutEvent)

/** An account's intents for records whose URI begins so, in order. */
export const recordIntents = async (store: Store, account: string, uriStart: string): Promise<RecordIntent[]> =>
  (await store.outbox.where('uri').startsWith(uriStart).sortBy('id')).flatMap((intent) =>
    intent.kind === 'record' && intent.account === account ? intent : [],
  )

export const isAboutEvent = (intent: Intent): intent is EventIntent => intent.kind !== 'record'

export const isEdit = (intent: Intent): intent is SaveIntent | DeleteIntent =>
  intent.kind === 'save' || intent.kind === 'delete'

export const isCreate = (intent: Intent): intent is SaveIntent & { base?: undefined } =>
  intent.kind === 'save' && !intent.base

/** The URI of the series that an intent writes, or writes a date of. */
export function seriesOfIntent(intent: Intent): string | undefined {
  if (intent.kind === 'answer') return undefined
  if (intent.kind === 'record') return addressOf(intent.uri).collection === SERIES ? intent.uri : undefined
  const versions = intent.kind === 'save' ? [intent.value, intent.base] : (intent.seen ?? [])
  return versions.map((version) => version && readOccurrence(version)).find(Boolean)?.uri
}

type SeriesChange = RecordIntent & { uri: `at://${string}/${typeof SERIES}/${string}` }

export const isSeriesChange = (intent: Intent): intent is SeriesChange =>
  intent.kind === 'record' && !!seriesOfIntent(intent)

/** A note, say. It goes where its event's audience at the time of sending calls for. */
export const followsEvent = (intent: Intent): intent is RecordIntent & { eventUri: string } =>
  intent.kind === 'record' && !!intent.eventUri && !!intent.value && !isDeskEntry(addressOf(intent.uri))

/** The intents for a series and its dates, in order. */
export const intentsOfSeries = async (store: Store, uri: string): Promise<Intent[]> =>
  (await intentsOf(store, addressOf(uri).repo)).filter((intent) => seriesOfIntent(intent) === uri)

/** Whether an intent for a series or one of its dates belongs to a change of the whole. */
export const isPartOfSeriesChange = (intent: Intent): boolean =>
  isEdit(intent) ? !!intent.part || isCreate(intent) : isSeriesChange(intent)
