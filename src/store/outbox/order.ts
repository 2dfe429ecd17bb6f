// Which intents wait for which.
import { readOccurrence } from '../../domain/series/occurrence.ts'
import type { Intent, RecordIntent } from '../engine/intents.ts'
import { isEdit, isCreate, seriesOfIntent, isSeriesChange, followsEvent, isPartOfSeriesChange } from './outbox.ts'

/** Intents that write the same thing share a lane, and go in order. */
const laneOf = (intent: Intent): string =>
  `${intent.account} ${intent.kind === 'record' ? intent.uri : `${intent.eventUri} ${intent.kind === 'answer'}`}`

/** For a new series that is made from an existing event, the edit to that event. Its copies stand or fall with it. */
export const originOf = ({ id, base, value }: RecordIntent, intents: Intent[]): Intent | undefined =>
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
