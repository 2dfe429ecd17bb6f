import type { ImportContext } from '../../domain/ical/to-record.ts'
import { DAY } from '../../lib/time/instants.ts'
import type { ConnectionKey, Reading } from '../../store/connection/connections.ts'
import type { Network } from '../network.ts'
import type { CalendarApi } from './calendar-api.ts'

export const LOOK_BACK = 30 * DAY
/** A reading's period is fixed when it begins, so it is begun again as the days pass. */
const READING_LIFETIME = 7 * DAY

/** One sync of one connection. */
export interface Run {
  network: Network
  key: ConnectionKey
  api: CalendarApi
  /** For the words of a copy, and for what comes back. */
  context: ImportContext
  /** How many of the person's events it has changed. */
  takenBack: number
}

/** Where to read a calendar from: its last reading, unless that is too old to go on with. */
export function resumed(last: Reading | undefined, ahead: number, now: number) {
  const { cursor, begunAt } =
    last?.cursor && Math.abs(now - last.begunAt) < READING_LIFETIME ? last : { cursor: undefined, begunAt: now }
  return { cursor, begunAt, period: { from: begunAt - LOOK_BACK, to: begunAt + ahead + READING_LIFETIME } }
}
