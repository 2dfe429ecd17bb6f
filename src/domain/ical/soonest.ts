import { hasEnded } from '../../lib/time/schedule.ts'
import type { Occurrence } from './occurrence.ts'

const MAX_PAST = 200
const MAX_OCCURRENCES = 2000
/** A series repeats its description in every occurrence. */
const MAX_TEXT = 5_000_000

/** As many of a sorted list as are worth keeping on a device: the latest of the past, and then the soonest. */
export function soonestOf(all: Occurrence[], now: number): { occurrences: Occurrence[]; truncated: boolean } {
  const tooOld = new Set(all.filter((each) => hasEnded(each, now)).slice(0, -MAX_PAST))
  const wanted = all.filter((each) => !tooOld.has(each))
  let text = 0
  const occurrences = wanted
    .slice(0, MAX_OCCURRENCES)
    .filter(({ description = '' }) => (text += description.length) <= MAX_TEXT)
  return { occurrences, truncated: occurrences.length < wanted.length }
}
