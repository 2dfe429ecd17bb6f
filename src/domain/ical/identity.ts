// An imported record carries `imported`, by which a later reading of its calendar finds it. It is public, and a UID
// often holds an address or a machine's name, so it has only hashes of those.
import { type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { dayIn } from '../../lib/time/zones.ts'
import type { Occurrence } from './occurrence.ts'

export interface Imported {
  /** Absent from a series' template, and so from the dates that Muster adds by itself. */
  id?: string
  /** Shared by the dates of a recurring entry. */
  uid?: string
  /** The day that the entry's rule has for it. */
  day?: string
  /** Shared by all that came from one calendar. */
  calendar?: string
  sequence?: number
  /** A digest of each part, as the calendar last had it. */
  parts: JsonObject
}

export function readImported(record: JsonObject): Imported | undefined {
  if (!record.imported) return undefined
  const { sequence, parts, ...others } = objectOf(record.imported)
  const [id, uid, day, calendar] = [others.id, others.uid, others.day, others.calendar].map((value) => textOf(value))
  return {
    id,
    uid,
    day,
    calendar,
    sequence: typeof sequence === 'number' ? sequence : undefined,
    parts: objectOf(parts),
  }
}

const hashed = (...values: unknown[]) => wideHashOf(JSON.stringify(values))

/** Without a UID, an entry is its name and start. */
export const importIdOf = ({ uid, recurrenceId, slot, name, startsAt }: Occurrence): string =>
  uid ? hashed(uid, recurrenceId, ...(slot ? [slot] : [])) : hashed(name, startsAt)

/** It is also the ID that the entry has for as long as it does not repeat. */
export const hashOfUid = (uid: string | undefined): string | undefined => uid && hashed(uid, undefined)

/** The day on which an entry was to start, before any move of that date alone. */
export function originalDay(entry: Occurrence, zone = entry.timezone ?? entry.calendarZone ?? 'UTC'): string {
  const { recurrenceId, startsAt, allDay } = entry
  return dayIn(
    recurrenceId ? Date.parse(recurrenceId) : startsAt,
    recurrenceId?.length === 10 || (allDay && !recurrenceId) ? 'UTC' : zone,
  )
}
