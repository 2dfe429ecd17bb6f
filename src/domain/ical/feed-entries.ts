import { dayIn } from '../../lib/time/zones.ts'
import type { Occurrence } from './occurrence.ts'
import type { CalendarReading } from './read.ts'
import { importIdOf } from './to-record.ts'

/** An occurrence that is followed from one reading of a feed to the next. */
export interface FeedEntry extends Occurrence {
  /** Its `importIdOf`, which stays the same even if the feed gives it another UID. */
  id: string
  /** What `id` would be by the latest reading alone. */
  sourceId: string
  /** The feed dropped it before it happened. It is kept, as cancelled, for the event that was published from it. */
  dropped?: true
}

export interface FeedReading extends Pick<CalendarReading, 'occurrences' | 'skipped'> {
  /** Later occurrences were left out. */
  truncated?: boolean
}

function asEntry(occurrence: Occurrence): FeedEntry {
  const sourceId = importIdOf(occurrence)
  const identified = { ...occurrence, uid: occurrence.uid ?? sourceId }
  return { ...identified, id: importIdOf(identified), sourceId }
}

const dayOf = ({ startsAt, timezone = 'UTC' }: FeedEntry) => dayIn(startsAt, timezone)

/** From the surest to the least. Changing a series' hour changes every recurrence ID, and some sites make up new UIDs. */
const LIKENESSES: ((entry: FeedEntry) => string)[] = [
  ({ sourceId }) => sourceId,
  (entry) => `${entry.uid} ${dayOf(entry)}`,
  (entry) => `${entry.name} ${dayOf(entry)}`,
]

/** For each entry that was there before, the one that it was. */
function matchEntries(previous: FeedEntry[], current: FeedEntry[]): Map<FeedEntry, FeedEntry> {
  const matches = new Map<FeedEntry, FeedEntry>()
  for (const likeness of LIKENESSES) {
    const taken = new Set(matches.values())
    const free = Map.groupBy(
      previous.filter((entry) => !taken.has(entry)),
      likeness,
    )
    for (const entry of current.filter((each) => !matches.has(each))) {
      const earlier = free.get(likeness(entry))?.shift()
      if (earlier) matches.set(entry, earlier)
    }
  }
  return matches
}

/**
 * A feed's entries after a new reading, soonest first. Most calendars cancel an event by leaving it out, so a coming
 * one that is gone counts as cancelled, unless something else explains it.
 */
export function nextEntries(previous: FeedEntry[], reading: FeedReading, now: number): FeedEntry[] {
  const current = reading.occurrences.map(asEntry)
  const matches = matchEntries(previous, current)
  const kept = current.map((entry) => {
    const { id, uid, recurrenceId } = matches.get(entry) ?? entry
    return { ...entry, id, uid, recurrenceId }
  })

  const matched = new Set(matches.values())
  const unreadable = new Set(reading.skipped.map(({ uid }) => uid))
  const lastStart = current.at(-1)?.startsAt ?? -Infinity
  // An empty feed is more often a fault than a decision, and some list only their next few events.
  const mayBeCut =
    !current.length || reading.truncated || current.length >= previous.filter(({ dropped }) => !dropped).length
  const gone = previous
    .filter((entry) => !matched.has(entry) && entry.startsAt > now)
    .flatMap((entry): FeedEntry[] => {
      if (entry.dropped || unreadable.has(entry.uid)) return [entry]
      return mayBeCut && entry.startsAt > lastStart ? [] : [{ ...entry, cancelled: true, dropped: true }]
    })
  const distinct = new Map([...gone, ...kept].map((entry) => [entry.id, entry]))
  return [...distinct.values()].toSorted((a, b) => a.startsAt - b.startsAt)
}
