import { mergeEvent } from '../core/editing/merge.ts'
import type { JsonObject } from '../core/json.ts'
import { EVENT, isEventCollection, isRsvpCollection } from '../core/records/collections.ts'
import { prevailing, type Rsvp, type RsvpStatus, readRsvp } from '../core/records/rsvp.ts'
import type { Intent, RecordRow } from './rows.ts'

export type LiveRow = RecordRow & { cid: string; value: JsonObject }
export type RsvpRow = LiveRow & Rsvp

export const isLive = (row: RecordRow | undefined): row is LiveRow => !!row?.cid && !!row.value && !row.deleted

/** Of an event's copies, the one that stands for it: live before deleted, then current before legacy. */
export function eventRow(rows: RecordRow[]): RecordRow | undefined {
  const rank = (row: RecordRow) => (isLive(row) ? 0 : row.value ? 2 : 4) + (row.collection === EVENT ? 0 : 1)
  return rows.filter(({ collection }) => isEventCollection(collection)).toSorted((a, b) => rank(a) - rank(b))[0]
}

export function rsvpRows(rows: RecordRow[]): RsvpRow[] {
  return rows.filter(isLive).flatMap((row) => {
    const rsvp = isRsvpCollection(row.collection) && readRsvp(row.value)
    return rsvp ? [{ ...row, ...rsvp }] : []
  })
}

/** One RSVP for each person. */
export const prevailingRows = (rows: RecordRow[]): RsvpRow[] =>
  [...Map.groupBy(rsvpRows(rows), ({ did }) => did).values()].flatMap((own) => prevailing(own) ?? [])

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
  /** Someone has signed this RSVP, and any change would void that. */
  signed: boolean
  delivery?: Delivery
}

export function overlayAnswer(confirmed: RsvpRow | undefined, intents: Intent[]): MyAnswer {
  const pending = intents.filter((intent) => intent.kind === 'answer')
  const last = pending.at(-1)
  if (last)
    return { status: last.status, pinnedCid: last.subject?.cid, signed: !!last.offer, delivery: deliveryOf(pending) }
  return { status: confirmed?.status ?? null, pinnedCid: confirmed?.subjectCid, signed: !!confirmed?.value.signatures }
}
