import type { Occurrence } from '../../../domain/ical/read.ts'
import { hasChanged, importIdOf } from '../../../domain/ical/to-record.ts'
import type { JsonObject } from '../../../lib/json.ts'

/** What the person chooses as one: an event, or the dates of one that repeats. */
export interface Series {
  key: string
  first: Occurrence
  entries: Occurrence[]
  isPrivate: boolean
  isUpdate: boolean
}

/** The entries that would change something, given the account's events. Private dates are a choice of their own. */
export function seriesToOffer(occurrences: Occurrence[], known: Map<string, { base: JsonObject }>): Series[] {
  const earlier = (entry: Occurrence) => known.get(importIdOf(entry))?.base
  const distinct = new Map(occurrences.map((entry) => [importIdOf(entry), entry]))
  const news = [...distinct.values()].filter((entry) => {
    const record = earlier(entry)
    // An event of their own that was exported from here has its URI as its UID.
    return record ? hasChanged(entry, record) : !entry.cancelled && !known.has(entry.uid ?? '')
  })
  return [...Map.groupBy(news, (entry) => `${entry.private} ${entry.uid ?? importIdOf(entry)}`)].flatMap(
    ([key, entries]) => {
      const [first] = entries
      return first ? { key, first, entries, isPrivate: first.private, isUpdate: entries.some(earlier) } : []
    },
  )
}
