// The person's answers to the questions that the sender asks.
import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { differingFields, mergeEvent, withFields } from '../../domain/editing/merge.ts'
import { fieldsOf } from '../../domain/editing/record-fields.ts'
import { editedFields, isMoreVisible, visibilityOf } from '../../domain/editing/visibility.ts'
import type { Merge } from '../../domain/records/declaration.ts'
import { newSeal, type Seal, sealOf } from '../../domain/sealed/seal.ts'
import { mergeSeries, templateIn, withSeriesFields } from '../../domain/series/merge-series.ts'
import { type JsonObject, textOf } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { AnswerIntent, Intent, Problem, RecordIntent, SaveIntent } from '../engine/intents.ts'
import { isLive } from '../engine/records.ts'
import { copiesOfEvent } from '../event/event-rows.ts'
import { settleSeries } from '../series/settle.ts'
import { intentsOfSeries, isSeriesChange } from './outbox.ts'
import { eventRow } from './overlay.ts'
import { copiesOfRecord } from './shown-records.ts'

type Edit = SaveIntent | RecordIntent

interface Merger {
  merge: (base: JsonObject, mine: JsonObject, theirs: JsonObject) => Merge
  take: (record: JsonObject, source: JsonObject, fields: string[]) => JsonObject
}

function mergerOf({ model }: Store, intent: Edit): Merger {
  if (intent.kind === 'save') return { merge: mergeEvent, take: withFields }
  return isSeriesChange(intent)
    ? { merge: mergeSeries, take: withSeriesFields }
    : fieldsOf(model.registry.of(intent.uri))
}

/** The confirmed record that an intent is for, if it is there and can be read. */
async function confirmedFor(store: Store, intent: Intent): Promise<JsonObject | undefined> {
  const row =
    intent.kind === 'record'
      ? (await copiesOfRecord(store, intent.uri)).find(isLive)
      : eventRow(await copiesOfEvent(store, intent.eventUri))
  return isLive(row) && !row.unopened ? row.value : undefined
}

export interface Conflict {
  fields: string[]
  mine: JsonObject
  theirs: JsonObject
}

/** Both sides of a stuck edit as they stand now; the other side may have moved again since it stuck. */
export async function conflictOf(store: Store, intent: Edit): Promise<Conflict | undefined> {
  const { base = intent.firstSent, value: mine } = intent
  const theirs = await confirmedFor(store, intent)
  if (!base || !mine || !theirs) return undefined
  return { fields: mergerOf(store, intent).merge(base, mine, theirs).conflicts, mine, theirs }
}

/** The fields that an intent would show to more people or delete unseen, and the version that has them. */
export async function changesAtStake(store: Store, intent: Intent) {
  const theirs = await confirmedFor(store, intent)
  if (intent.kind === 'answer') return undefined
  const isMine = intent.problem?.kind === 'wouldExpose' && intent.problem.edit === 'mine'
  const before =
    intent.kind === 'save' ? intent.base : (intent.seen?.[0] ?? (intent.kind === 'record' ? intent.base : undefined))
  const record = isMine && intent.kind !== 'delete' ? intent.value : theirs
  if (!before || !record) return undefined
  if (intent.kind === 'record' && !isSeriesChange(intent))
    return { record, fields: fieldsOf(store.model.registry.of(intent.uri)).differing(before, record) }
  const [was, is] = intent.kind === 'record' ? [templateIn(before), templateIn(record)] : [before, record]
  const fields =
    intent.problem?.kind === 'wouldExpose'
      ? [...new Set([...(intent.problem.taken ?? []), ...editedFields(was, is)])]
      : differingFields(was, is)
  // Decisions on guests are kept under names that mean nothing to a reader.
  return { record, fields: fields.filter((field) => !/^\.(declined|confirmedGuests)/.test(field)) }
}

/** A field that is taken from the other side was written for its audience, which this side may be about to widen. */
async function exposureOfTheirs(
  store: Store,
  intent: Edit,
  theirs: JsonObject,
  taken: string[],
): Promise<Problem | undefined> {
  if (intent.kind === 'record' && !isSeriesChange(intent)) return undefined
  // The dates of a series can be on their way to another audience than its template.
  const unsent = intent.kind === 'save' ? [intent] : await intentsOfSeries(store, intent.uri)
  const eventIn = (record: JsonObject) => (record.template ? templateIn(record) : record)
  const edits = unsent.filter((each) => each.kind === 'save' || each.kind === 'record')
  const [widened] = [...Map.groupBy(edits, (each) => ('uri' in each ? each.uri : each.eventUri)).values()].flatMap(
    (lane) => {
      const mine = lane.at(-1)?.value
      const isWiderThan = (other: JsonObject | undefined) =>
        !!mine && !!other && isMoreVisible(eventIn(mine), eventIn(other))
      return mine && isWiderThan(theirs) && lane.some(({ base }) => isWiderThan(base)) ? [eventIn(mine)] : []
    },
  )
  return widened && { kind: 'wouldExpose', edit: 'theirs', visibility: visibilityOf(widened), taken }
}

/**
 * Settles a conflict with the version that the person was shown: theirs for `yielded`, mine for the rest. Any other
 * field stays based on what it was, so the sender still notices what else has changed.
 */
export function resolveConflict(store: Store, id: number, theirs: JsonObject, yielded: string[]): Promise<void> {
  return store.write(['outbox'], async () => {
    const intent = await store.outbox.get(id)
    if ((intent?.kind !== 'save' && intent?.kind !== 'record') || !intent.value) return
    intent.base ??= intent.firstSent
    if (!intent.base) return
    const { merge, take } = mergerOf(store, intent)
    const { conflicts } = merge(intent.base, intent.value, theirs)
    const takesTheirs = yielded.length > 0 && !conflicts.includes('audience')
    const problem = takesTheirs ? await exposureOfTheirs(store, intent, theirs, yielded) : undefined
    if (yielded.includes('name')) intent.title = textOf(theirs.name ?? templateIn(theirs).name) ?? intent.title
    if (isSeriesChange(intent)) return settleSeries(store, { ...intent, problem }, theirs, yielded)
    const [base, value] = [take(intent.base, theirs, conflicts), take(intent.value, theirs, yielded)]
    await store.outbox.put({ ...intent, base, value, problem })
  })
}

/** The edit as if it had been made on `theirs`, but for the fields that conflict, which are asked about next. */
function rebased(intent: Edit, theirs: JsonObject | undefined): Edit {
  const { base = intent.firstSent } = intent
  if (!base || !intent.value || !theirs) return intent
  // Merging a series also moves the dates that it adds, which is left to the sender.
  if (intent.kind === 'record') return { ...intent, agreedTo: templateIn(theirs) }
  const { record, conflicts } = mergeEvent(base, intent.value, theirs)
  return { ...intent, base: withFields(theirs, base, conflicts), value: record }
}

/** Its key may have been replaced before it was deleted, and the people whom that shut out must stay out. */
function republished<Kind extends Edit>(intent: Kind, seal: Seal | undefined): Kind {
  const { value } = intent
  const resealed = (event: JsonObject) => (seal ? inCurrentShape({ ...event, $seal: seal }) : event)
  const record =
    value && (isSeriesChange(intent) ? { ...value, template: resealed(templateIn(value)) } : resealed(value))
  return {
    ...intent,
    value: record,
    base: undefined,
    firstSent: intent.base ?? intent.firstSent,
    maybeSent: undefined,
    attempts: 0,
  }
}

function insistedAnswer(intent: AnswerIntent, problem: Problem): AnswerIntent {
  const settled = { ...intent, maybeSent: undefined }
  if (problem.kind === 'withdrawnElsewhere') return { ...settled, seen: [null] }
  if (problem.kind === 'answeredElsewhere')
    return { ...settled, seen: [{ status: problem.status, seenBy: problem.seenBy ?? 'public' }] }
  if (problem.kind !== 'newAudience') return settled
  // On an event that has become public, the nearest thing to a sealed answer is one for the host only.
  return problem.audience === 'public'
    ? { ...intent, answerKey: undefined, audience: undefined, discretion: 'host' }
    : { ...intent, audience: problem.audience, discretion: undefined }
}

function insisted(intent: Intent, problem: Problem, theirs: JsonObject | undefined, seal: Seal | undefined): Intent {
  if (intent.kind === 'answer') return insistedAnswer(intent, problem)
  if (intent.kind === 'delete' || (intent.kind === 'record' && !intent.value))
    return {
      ...intent,
      maybeSent: undefined,
      seen: problem.kind === 'editedElsewhere' ? theirs && [theirs] : intent.seen,
    }
  if (problem.kind === 'wouldExpose') return rebased(intent, theirs)
  const isGone = !theirs && (problem.kind === 'deletedElsewhere' || (problem.kind === 'maybeUndone' && !intent.base))
  if (isGone) return republished(intent, problem.kind === 'deletedElsewhere' ? seal : undefined)
  return { ...intent, maybeSent: undefined }
}

/** Sends a change after all, in spite of what the person was told. One to a series answers for its dates too. */
export function insist(store: Store, id: number): Promise<void> {
  return store.write(['outbox'], async () => {
    const intent = await store.outbox.get(id)
    const problem = intent?.problem
    if (!intent || !problem || problem.kind === 'refused' || problem.kind === 'conflict') return
    const old = sealOf(intent.kind === 'save' || intent.kind === 'record' ? intent.value : undefined)
    const seal = old && { ...old, ...newSeal(old.audience, old.earlierGuests, old) }
    const others = isSeriesChange(intent) ? await intentsOfSeries(store, intent.uri) : []
    for (const each of [intent, ...others.filter((other) => other.id < id)]) {
      const next = insisted(each, problem, await confirmedFor(store, each), seal)
      await store.outbox.put(each === intent ? { ...next, problem: undefined } : next)
    }
  })
}

/** Makes one decision for each of several intents, all at once. */
export const decideTogether = <T>(store: Store, intents: Intent[], decide: (store: Store, id: number) => Promise<T>) =>
  store.write(['outbox'], async () => {
    const results: T[] = []
    for (const { id } of intents) results.push(await decide(store, id))
    return results
  })
