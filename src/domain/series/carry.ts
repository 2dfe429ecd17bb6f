// How an edit to one date of a series applies to another, which may have changes of its own.
import type { JsonObject } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { inCurrentShape } from '../editing/current-shape.ts'
import { differingFields, withFields } from '../editing/merge.ts'
import { readEvent } from '../event/event.ts'
import { timesOn } from './dates.ts'
import { dayOfEvent } from './series.ts'

export interface DateEdit {
  base: JsonObject
  value: JsonObject
}

const statusOf = (event: JsonObject) => readEvent(event)?.status

/** Calling off is for every date that is not cancelled. Any other status is only for dates in the same state. */
function statusReaches({ base, value }: DateEdit, other: JsonObject): boolean {
  const [was, is, theirs] = [base, value, other].map(statusOf)
  return theirs === was || ((is === 'cancelled' || is === 'postponed') && theirs !== 'cancelled')
}

/** The other date's times on `day`, with the start or the end, or both, that the edit changed. */
function carriedTimes({ base, value }: DateEdit, other: JsonObject, day: string): JsonObject {
  const [was, is, own] = [timesOn(base, day), timesOn(value, day), timesOn(other, day)]
  if (!is.startsAt) return own
  if (!own.startsAt || was.timezone !== is.timezone || was.allDay !== is.allDay) return is
  const pick = (end: 'startsAt' | 'endsAt') => (was[end] === is[end] ? own : is)[end]
  const picked = { startsAt: pick('startsAt'), endsAt: pick('endsAt') }
  if (picked.startsAt === own.startsAt && picked.endsAt === own.endsAt) return own
  // Hours cannot be mixed between a date that lasts all day and one that does not.
  if (own.allDay !== is.allDay) return is
  const [start = 0, end = Infinity] = [picked.startsAt, picked.endsAt].map(readInstant)
  if (end > start) return { ...own, ...picked }
  const [editedStart = 0, editedEnd] = [is.startsAt, is.endsAt].map(readInstant)
  return { ...own, ...picked, endsAt: editedEnd && writeInstant(start + editedEnd - editedStart) }
}

/** What the edit changed, laid over another date. That moves to `day` if one is given, and if it is over keeps its time and status. */
export function carry(edit: DateEdit, other: JsonObject, { day, isOver }: { day?: string; isOver?: boolean } = {}) {
  const changed = differingFields(edit.base, edit.value)
  const fields = changed.filter((field) =>
    field === 'status' ? !isOver && statusReaches(edit, other) : field !== 'time',
  )
  const on = day ?? (changed.includes('time') ? dayOfEvent(other) : '')
  const times = on && !isOver ? carriedTimes(edit, other, on) : {}
  return inCurrentShape({ ...withFields(other, edit.value, fields), ...times })
}
