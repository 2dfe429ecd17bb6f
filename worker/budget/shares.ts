import { DAY } from '../../src/lib/time/instants.ts'

/**
 * Each kind of work stops once the day's writes reach its share of the budget, so the least urgent stops first. What a
 * batch writes is known only afterwards, and the gaps leave room for the one that passes a share.
 */
const SHARES = {
  /** Indexing past events, dropping old ones, and a migration's sweep. */
  history: 0.7,
  /** The rest of backfill, the rolling check and places. */
  crawl: 0.8,
  stream: 0.86,
  /** Deriving what is already in the mirror. */
  views: 0.9,
  /** Signed-in calls, discreet answers and tickets. */
  requests: 0.95,
}

export type Work = keyof typeof SHARES

/** About what an event writes, in the mirror and the views together. An answer writes less. */
export const ROWS_PER_RECORD = 14

/** A day's writes to both databases, against the budget. */
export interface Tally {
  limit: number
  written: number
  resetsAt: number
}

/** D1's limits are for a day in UTC. */
export const nextMidnight = (now: number): number => (Math.floor(now / DAY) + 1) * DAY

/** There is no tally where there is no budget. */
export const rowsLeft = (tally: Tally | undefined, work: Work): number =>
  tally ? Math.floor(tally.limit * SHARES[work]) - tally.written : Infinity

export const recordsIn = (rows: number): number => Math.ceil(rows / ROWS_PER_RECORD)

export const stoppedWork = (tally: Tally): Work[] =>
  (Object.keys(SHARES) as Work[]).filter((work) => rowsLeft(tally, work) <= 0)

/** The start of the day on which this many more records should be in, or undefined if that is today. */
export function expectedDay(tally: Tally, records: number): number | undefined {
  const rows = records * ROWS_PER_RECORD - Math.max(0, rowsLeft(tally, 'history'))
  return rows > 0 ? tally.resetsAt + Math.floor(rows / (tally.limit * SHARES.history)) * DAY : undefined
}
