import { isDeskEntry } from '../../domain/admission/declarations.ts'
import { SERIES } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { readOccurrence } from '../../domain/series/occurrence.ts'
import type { Store } from '../engine/database.ts'
import type {
  DeleteIntent,
  EventIntent,
  Intent,
  Problem,
  Queued,
  RecordIntent,
  RefusalReason,
  SaveIntent,
} from '../engine/intents.ts'

/** Half of what a PDS takes in one `applyWrites`, since an intent can come to more than one write. */
const BATCH = { intents: 100, bytes: 500_000 }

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

/** Intents that write the same thing share a lane, and go in order. */
const laneOf = (intent: Intent): string =>
  `${intent.account} ${intent.kind === 'record' ? intent.uri : `${intent.eventUri} ${intent.kind === 'answer'}`}`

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

/** For a new series that is made from an existing event, the edit to that event. Its copies stand or fall with it. */
const originOf = ({ id, base, value }: RecordIntent, intents: Intent[]): Intent | undefined =>
  intents.find(
    (intent) =>
      !base && value && intent.id < id && intent.kind === 'save' && intent.base && !readOccurrence(intent.base),
  )

/**
 * Of the intents for one series, those that wait for another. The series record goes with or after its dates, since it
 * says which have been written and what they were changed from. A question about it holds back them all.
 */
function waitingInSeries(intents: Intent[], heads: Set<Intent>): Intent[] {
  const change = intents.find(isSeriesChange)
  if (!change) return []
  if (change.problem) return intents.filter((intent) => intent !== change)
  const origin = originOf(change, intents)
  if (origin?.problem) return intents.filter((intent) => intent !== origin)
  const stuck = new Set(intents.filter(({ problem }) => problem).map(laneOf))
  const goesAlong = (intent: Intent) => heads.has(intent) && intent.batch !== undefined && intent.batch === change.batch
  const waits = intents
    .filter((intent) => intent.id < change.id && isPartOfSeriesChange(intent))
    .some((intent) => (stuck.has(laneOf(intent)) ? isCreate(intent) : !goesAlong(intent)))
  const waitsForOrigin = (intent: Intent) =>
    !!origin && isCreate(intent) && !(heads.has(origin) && origin.batch !== undefined && origin.batch === intent.batch)
  return intents.filter((intent) => intent.id > change.id || (intent === change ? waits : waitsForOrigin(intent)))
}

/** A note, say. It goes where its event's audience at the time of sending calls for. */
export const followsEvent = (intent: Intent): intent is RecordIntent & { eventUri: string } =>
  intent.kind === 'record' && !!intent.eventUri && !!intent.value && !isDeskEntry(addressOf(intent.uri))

/** Those that wait for no other. An answer waits for its event to be created, or deleted, and a note for any earlier edit. */
export function firstInLine(intents: Intent[]): Intent[] {
  const heads = new Set([...Map.groupBy(intents, laneOf).values()].flatMap(([first]) => first ?? []))
  const unsettled = new Set(
    intents
      .filter(isEdit)
      .filter((intent) => intent.kind === 'delete' || !intent.base)
      .map(({ account, eventUri }) => account + eventUri),
  )
  const waiting = new Set(
    [...Map.groupBy(intents, seriesOfIntent)].flatMap(([uri, group]) => (uri ? waitingInSeries(group, heads) : [])),
  )
  const firstEdits = new Map([...heads].filter(isEdit).map(({ account, eventUri, id }) => [account + eventUri, id]))
  return [...heads].filter((intent) => {
    if (intent.kind === 'answer') return !unsettled.has(intent.account + intent.eventUri)
    if (followsEvent(intent)) return (firstEdits.get(intent.account + intent.eventUri) ?? Infinity) > intent.id
    return !waiting.has(intent)
  })
}

/** The intents that nothing stands before and that do not need the person. */
export const unblocked = (intents: Intent[]): Intent[] => firstInLine(intents).filter(({ problem }) => !problem)

/** Records that writes are about to leave, and gives those of the intents that still stand, as they now do. */
export function beginAttempt(store: Store, ids: number[]): Promise<Intent[]> {
  return store.write(['outbox'], async () => {
    const intents = (await store.outbox.bulkGet(ids)).flatMap((intent) =>
      intent ? { ...intent, attempts: intent.attempts + 1 } : [],
    )
    await store.outbox.bulkPut(intents)
    return intents
  })
}

export async function updateIntent(store: Store, id: number, changes: Partial<Queued>): Promise<void> {
  await store.write(['outbox'], () => store.outbox.update(id, changes))
}

export const markStuck = (store: Store, id: number, problem: Problem) => updateIntent(store, id, { problem })

const AFRESH = { problem: undefined, notBefore: undefined }

export const retry = (store: Store, id: number): Promise<void> => updateIntent(store, id, AFRESH)

const isRefusedFor = (reasons: RefusalReason[], { problem }: Intent): boolean =>
  problem?.kind === 'refused' && reasons.includes(problem.reason)

/** The sign-in is from before the app needed its scope. Signing in again grants them all. */
export const lacksPermission = (intent: Intent): boolean => isRefusedFor(['permissionMissing'], intent)

/** Has whatever lacked a key or a permission tried again, now that it has come. Call it inside a transaction. */
export async function retryRefused(store: Store, reasons: RefusalReason[], account?: string): Promise<void> {
  const intents = account ? store.outbox.where({ account }) : store.outbox.toCollection()
  await intents.filter((intent) => isRefusedFor(reasons, intent)).modify(AFRESH)
}

/** What comes back when deletions are discarded. What belonged to a series' change goes if that change does. */
function displacedBy(dropped: Intent[]): Intent[] {
  const byEvent = dropped.map((intent) => ('displaced' in intent && intent.displaced) || [])
  if (!dropped.some(isSeriesChange)) return byEvent.flat()
  return byEvent.flatMap((all) => (all.some(isCreate) ? [] : all.filter((intent) => !isPartOfSeriesChange(intent))))
}

/** The intents for a series and its dates, in order. */
export const intentsOfSeries = async (store: Store, uri: string): Promise<Intent[]> =>
  (await intentsOf(store, addressOf(uri).repo)).filter((intent) => seriesOfIntent(intent) === uri)

/** Whether an intent for a series or one of its dates belongs to a change of the whole. */
export const isPartOfSeriesChange = (intent: Intent): boolean =>
  isEdit(intent) ? !!intent.part || isCreate(intent) : isSeriesChange(intent)

const isWhole = (intent: Intent): intent is DeleteIntent | (SaveIntent & { base?: undefined }) =>
  isCreate(intent) || intent.kind === 'delete'

async function dependentsOf(store: Store, intent: Intent): Promise<Intent[]> {
  if (isWhole(intent)) {
    const all = await allIntentsFor(store, intent.account, intent.eventUri)
    return all.filter((each) => isAboutEvent(each) || (isCreate(intent) && followsEvent(each)))
  }
  const uri = seriesOfIntent(intent)
  const related = uri ? await intentsOfSeries(store, uri) : []
  const change = related.find(isSeriesChange)
  if (!isSeriesChange(intent) && !(change && originOf(change, related)?.id === intent.id)) return [intent]
  const dependents = await Promise.all(
    related.filter(isPartOfSeriesChange).map(async (each) => (isWhole(each) ? dependentsOf(store, each) : [each])),
  )
  return [...new Map(dependents.flat().map((each) => [each.id, each])).values()]
}

/** Takes an intent out, with all that would mean nothing without it. Gives them back for `restore`. */
export function discard(store: Store, id: number): Promise<Intent[]> {
  return store.write(['outbox'], async () => {
    const intent = await store.outbox.get(id)
    if (!intent) return []
    const dropped = await dependentsOf(store, intent)
    await store.outbox.bulkDelete(dropped.map((each) => each.id))
    await store.outbox.bulkPut(displacedBy(dropped))
    return dropped
  })
}

/** Undoes `discard`. The intents keep their numbers, and so their places. */
export function restore(store: Store, intents: Intent[]): Promise<void> {
  return store.write(['outbox'], async () => {
    await store.outbox.bulkDelete(displacedBy(intents).map(({ id }) => id))
    await store.outbox.bulkPut(intents)
  })
}

/** Has these intents written in as few commits as a PDS allows. */
export async function assignBatches(store: Store, intents: Intent[]): Promise<void> {
  let batch = { id: 0, intents: Infinity, bytes: 0 }
  for (const intent of intents) {
    const bytes = new TextEncoder().encode(JSON.stringify(intent)).length
    if (batch.intents >= BATCH.intents || batch.bytes + bytes > BATCH.bytes)
      batch = { id: intent.id, intents: 0, bytes: 0 }
    batch.intents++
    batch.bytes += bytes
    intent.batch = batch.id
  }
  await store.outbox.bulkPut(intents)
}

/** Does that for the intents that `queue` adds. Call it inside a transaction. */
export async function inBatches<T>(store: Store, queue: () => Promise<T>): Promise<T> {
  const latest = Number((await store.outbox.toCollection().lastKey()) ?? 0)
  const result = await queue()
  const added = await store.outbox.where('id').above(latest).toArray()
  // A change to a series is folded into any unsent one, and those go with it.
  const folded: Intent[] = []
  for (const uri of new Set(added.flatMap((intent) => seriesOfIntent(intent) ?? [])))
    folded.push(...(await intentsOfSeries(store, uri)).filter(({ id, attempts }) => id <= latest && !attempts))
  await assignBatches(store, [...folded, ...added])
  return result
}
