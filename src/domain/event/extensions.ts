// Muster's own fields on an event. Another app keeps them while it changes what they describe, so each counts only
// for as long as the rest of the record bears it out.
import type { JsonObject } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { dayIn, readZone } from '../../lib/time/zones.ts'
import { readToken } from '../records/nsids.ts'

/** How the label of a postponement begins, in each language that Muster has ever written one in. */
const POSTPONED = /^(Postponed|Reporté)/

/** The name without the "Cancelled: " that Muster adds for apps that ignore `status`. */
export function unlabelledName({ name, statusLabel }: JsonObject): unknown {
  const labelled = typeof name === 'string' && typeof statusLabel === 'string' && name.startsWith(statusLabel)
  return labelled && statusLabel.trim() && name !== statusLabel ? name.slice(statusLabel.length) : name
}

/** An event is called off while its name has the label, since atmo.rsvp makes `status` scheduled on every edit. */
export function labelledStatus(record: JsonObject): 'cancelled' | 'postponed' | undefined {
  if (unlabelledName(record) === record.name) return undefined
  const stated = readToken(record.status, ['cancelled', 'postponed'] as const)
  return stated ?? (POSTPONED.test(String(record.statusLabel)) ? 'postponed' : 'cancelled')
}

/** An event lasts all day while each of its times is the first moment of a day. */
export function isAllDay({ allDay, startsAt, endsAt, timezone }: JsonObject): boolean {
  if (allDay !== true) return false
  const zone = readZone(timezone) ?? 'UTC'
  return [startsAt, endsAt].map(readInstant).every((at) => at === undefined || dayIn(at - 1, zone) !== dayIn(at, zone))
}
