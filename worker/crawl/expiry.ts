// Keeps events that ended longer ago than `KEEP_PAST_DAYS` out of the index.
import { readEvent } from '../../src/domain/event/event.ts'
import { isEventCollection } from '../../src/domain/records/nsids.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import { recordsIn } from '../budget/shares.ts'
import { dropEvents, findOverEvents } from '../catalog/expiry.ts'
import { isOverEverywhere } from '../catalog/timeline.ts'
import type { Settings } from '../settings.ts'
import type { Run } from './run.ts'

const EVENTS_PER_RUN = 200

/** A postponed event still has its old time, and is kept. */
export function isExpired({ keepPastFor }: Settings, collection: string, value: unknown): boolean {
  if (keepPastFor === undefined || !isEventCollection(collection)) return false
  const event = readEvent(value)
  return !!event && event.status !== 'postponed' && isOverEverywhere(event, Date.now() - keepPastFor)
}

/** How far the day's sweep has got, and under which setting. */
export interface Sweep {
  keepPastFor: number
  afterId: number
  dueAt: number
}

/** Drops some of the events that have expired. A sweep begins daily, and whenever the setting has changed. */
export async function sweepExpired(run: Run, keepPastFor: number, last: Sweep | undefined): Promise<Sweep> {
  const sweep = last?.keepPastFor === keepPastFor ? last : { keepPastFor, afterId: 0, dueAt: 0 }
  const room = Math.min(EVENTS_PER_RUN, recordsIn(run.rowsLeft('history')))
  const now = Date.now()
  if (sweep.dueAt > now || room <= 0) return sweep
  const ids = await findOverEvents(run.db, now - keepPastFor, sweep.afterId, room)
  if (ids.length) await run.db.batch([dropEvents(ids)])
  return ids.length < room ? { keepPastFor, afterId: 0, dueAt: now + DAY } : { ...sweep, afterId: Math.max(...ids) }
}
