import { importIdOf } from './identity.ts'
import { likenessOf, matchEntries } from './matching.ts'
import type { Occurrence } from './occurrence.ts'
import type { CalendarReading } from './read.ts'

/** An occurrence that is followed from one reading of a feed to the next. */
export interface FeedEntry extends Occurrence {
  /** Its `importIdOf`, which stays the same even if the feed gives it another UID. */
  id: string
  /** What `id` would be by the latest reading alone. */
  sourceId: string
  /**
   * The feed left it out before it happened. It is kept for the event that was published from it: as cancelled, or as it
   * was while it may only have been pushed off the end.
   */
  dropped?: true
}

export interface FeedReading extends Pick<CalendarReading, 'occurrences' | 'skipped'> {
  /** Absent for a calendar that is known to be whole. */
  listed?: number
  /** Later occurrences were left out. */
  truncated?: boolean
}

export function asEntry(occurrence: Occurrence): FeedEntry {
  const sourceId = importIdOf(occurrence)
  const identified = { ...occurrence, uid: occurrence.uid ?? sourceId }
  return { ...identified, id: importIdOf(identified), sourceId }
}

/** Some feeds list only their next ten, thirty or hundred events. One with a history or a series is not of that kind. */
const listsNextFew = ({ listed = 0, occurrences, skipped }: FeedReading) =>
  listed >= 10 && listed % 5 === 0 && listed === occurrences.length + skipped.length

const known = (entry: FeedEntry) => ({ ...likenessOf(entry), id: entry.sourceId, entry })

/**
 * A feed's entries after a new reading, soonest first. Most calendars cancel an event by leaving it out, so a coming
 * one that is gone counts as cancelled, unless something else explains it.
 */
export function nextEntries(previous: FeedEntry[], reading: FeedReading, now: number): FeedEntry[] {
  const current = reading.occurrences.map(asEntry)
  const pairs = matchEntries(previous.map(known), current.map(known))
  const matches = new Map([...pairs].map(([is, was]) => [is.entry, was.entry]))
  const kept = current.map((entry) => {
    const { id, uid, recurrenceId, slot } = matches.get(entry) ?? entry
    return { ...entry, id, uid, recurrenceId, slot }
  })

  const matched = new Set(matches.values())
  const unreadable = new Set(reading.skipped.map(({ uid }) => uid))
  const lastStart = current.at(-1)?.startsAt ?? -Infinity
  const isFull = listsNextFew(reading) && current.length >= previous.filter(({ dropped }) => !dropped).length
  // An empty feed is more often a fault than a decision.
  const mayBeCut = !current.length || reading.truncated || isFull
  const gone = previous
    .filter((entry) => !matched.has(entry) && entry.startsAt > now)
    .map((entry): FeedEntry => {
      if (unreadable.has(entry.uid)) return entry
      return { ...entry, dropped: true, cancelled: entry.cancelled || !(mayBeCut && entry.startsAt > lastStart) }
    })
  const distinct = new Map([...gone, ...kept].map((entry) => [entry.id, entry]))
  return [...distinct.values()].toSorted((a, b) => a.startsAt - b.startsAt)
}
