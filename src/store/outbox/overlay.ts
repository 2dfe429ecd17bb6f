import { mergeEvent } from '../../domain/editing/merge.ts'
import { DISCREET_RSVP, SEALED_ANSWER } from '../../domain/records/nsids.ts'
import { EVENT_FORMS, isEventForm, isRsvpForm } from '../../domain/records/registry.ts'
import { type Discretion, discretionOf } from '../../domain/rsvp/discreet.ts'
import { prevailing, type Rsvp, type RsvpStatus, readRsvp } from '../../domain/rsvp/rsvp.ts'
import { aliasOf } from '../../domain/sealed/hidden-guests.ts'
import type { Seal } from '../../domain/sealed/seal.ts'
import type { JsonObject } from '../../lib/json.ts'
import type { AnswerIntent, AnswerState, Intent } from '../engine/intents.ts'
import { isLive, type LiveRow } from '../engine/records.ts'
import type { RecordRow } from '../engine/rows.ts'

export type RsvpRow = LiveRow & Rsvp

/** Of an event's copies, the one that stands for it: live before deleted, then current, legacy, sealed. */
export function eventRow(rows: RecordRow[]): RecordRow | undefined {
  const state = (row: RecordRow) => (isLive(row) ? 0 : row.value ? 1 : 2)
  const kind = ({ collection }: RecordRow) => EVENT_FORMS.indexOf(collection)
  // Of two deleted copies, the later is how the event was last seen.
  const lastSeen = (a: RecordRow, b: RecordRow) => (a.deleted && a.rev !== b.rev ? (a.rev < b.rev ? 1 : -1) : 0)
  return rows
    .filter(({ collection }) => isEventForm(collection))
    .toSorted((a, b) => state(a) - state(b) || lastSeen(a, b) || kind(a) - kind(b))[0]
}

export function rsvpRows(rows: RecordRow[]): RsvpRow[] {
  return rows.filter(isLive).flatMap((row) => {
    const rsvp = isRsvpForm(row.collection) && readRsvp(row.value)
    return rsvp ? [{ ...row, ...rsvp }] : []
  })
}

/** One RSVP for each person. */
export const prevailingRows = (rows: RecordRow[]): RsvpRow[] =>
  [...Map.groupBy(rsvpRows(rows), ({ did }) => did).values()].flatMap((own) => prevailing(own) ?? [])

/** Anyone can answer a sealed event's address. It counts only from the host, an earlier guest or a holder of the key. */
export function invitedRows(rows: RecordRow[], host: string, seal: Seal | undefined): RecordRow[] {
  if (!seal) return rows
  const known = new Set([host, ...seal.earlierGuests])
  const wasHeld = ({ collection, seenAt = Infinity }: RecordRow) =>
    collection === DISCREET_RSVP && seenAt <= (seal.heldUntil ?? 0)
  const hidden = new Set(seal.hiddenGuests)
  const isHidden = (row: RecordRow) => hidden.size > 0 && hidden.has(aliasOf(row, seal) ?? '')
  return rows.filter(
    (row) =>
      known.has(row.did) ||
      (!!row.openedWith && row.openedWith === seal.answerKeys[0]) ||
      wasHeld(row) ||
      isHidden(row),
  )
}

/** Whether something is unsent, and whether it will go by itself. */
export type Delivery = 'waiting' | 'stuck'

export function deliveryOf(intents: Intent[]): Delivery | undefined {
  if (!intents.length) return undefined
  return intents.some(({ problem }) => problem) ? 'stuck' : 'waiting'
}

/** The confirmed event with the intents laid over it in order. Undefined once deleted. */
export function overlayEvent(confirmed: JsonObject | undefined, intents: Intent[]): JsonObject | undefined {
  let shown = confirmed
  for (const intent of intents) {
    if (intent.kind === 'delete') shown = undefined
    if (intent.kind !== 'save') continue
    // With no base this is the create, and a confirmed record means that it has landed.
    const base = intent.base ?? intent.firstSent
    if (!base) shown ??= intent.value
    else shown = shown ? mergeEvent(base, intent.value, shown).record : intent.value
  }
  return shown
}

export interface MyAnswer {
  status: RsvpStatus | null
  /** The version of the event that was answered. */
  pinnedCid?: string
  /** Absent if the answer is public. */
  discretion?: Discretion
  /** Someone has signed this RSVP, and any change would void that. */
  signed: boolean
  /** It accepts the owner's invitation to co-host. */
  hosting?: true
  delivery?: Delivery
}

/** An answer that was sealed was meant for few, also once its event has become public. */
function discretionIn(row: RsvpRow | undefined): Discretion | undefined {
  if (row?.collection === SEALED_ANSWER) return 'host'
  return row?.collection === DISCREET_RSVP ? discretionOf(row.value) : undefined
}

/** A confirmed answer, as an intent remembers it. */
export function stateOfAnswer(row: RsvpRow | undefined): AnswerState | null {
  if (!row) return null
  return { status: row.status, seenBy: row.collection === SEALED_ANSWER ? 'guests' : (discretionIn(row) ?? 'public') }
}

/** The answer that an intent asks for. */
export const stateWished = ({ status, answerKey, discretion }: AnswerIntent): AnswerState | null =>
  status && { status, seenBy: answerKey ? 'guests' : (discretion ?? 'public') }

export function overlayAnswer(confirmed: RsvpRow | undefined, intents: Intent[]): MyAnswer {
  const pending = intents.filter((intent) => intent.kind === 'answer')
  const last = pending.at(-1)
  if (last) {
    const { status, subject, discretion, offer, hosting } = last
    return { status, pinnedCid: subject?.cid, discretion, signed: !!offer, hosting, delivery: deliveryOf(pending) }
  }
  const { status = null, subjectCid, value } = confirmed ?? {}
  const hosting = value?.hosting === true || undefined
  return { status, pinnedCid: subjectCid, discretion: discretionIn(confirmed), signed: !!value?.signatures, hosting }
}
