import { create as createTid, parse as parseTid, validate as isTid } from '@atcute/tid'
import { MINUTE } from '../../lib/time/instants.ts'

/** How far two servers' clocks may differ. */
const CLOCK_DRIFT = 5 * MINUTE

/** The time in a repository's revision, by its PDS's clock. */
export const timeOfRevision = (rev: string): number | undefined =>
  isTid(rev) ? Math.floor(parseTid(rev).timestamp / 1000) : undefined

export const revisionAt = (time: number): string => createTid(Math.floor(time) * 1000, 0)

/** No commit made by `time` can have this revision. It would outrank every real one until its own time came. */
export const isAheadOf = (rev: string, time: number): boolean => (timeOfRevision(rev) ?? Infinity) > time + CLOCK_DRIFT
