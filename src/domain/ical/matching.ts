// Which entry of a calendar is which, from one reading to the next. Changing a series' hour changes every recurrence
// ID, an event may gain a rule, and some sites make up new UIDs each time.
import { daysBetween } from '../../lib/time/days.ts'
import { hashOfUid, importIdOf, originalDay } from './identity.ts'
import type { Occurrence } from './occurrence.ts'

/** What an entry is known by. */
export interface Likeness {
  id?: string
  uid?: string
  day: string
  name?: string
  startsAt?: number
  /** Of an earlier one: the calendar that it came from, if there may be several. */
  calendar?: string
}

/** A weekly date that moves to another day of its week is no further than this from where it was. */
const NEAR_DAYS = 3

export const likenessOf = (entry: Occurrence): Likeness => ({
  id: importIdOf(entry),
  uid: hashOfUid(entry.uid),
  day: originalDay(entry),
  name: entry.name,
  startsAt: entry.startsAt,
})

/** An event that does not repeat is the same wherever it moves. */
const isLone = ({ id, uid }: Likeness) => id === uid
const daysApart = (a: Likeness, b: Likeness) => Math.abs(daysBetween(a.day, b.day))

/** For each of the current entries that was there before, the one that it was. */
export function matchEntries<Earlier extends Likeness, Current extends Likeness>(
  previous: Earlier[],
  current: Current[],
): Map<Current, Earlier> {
  const matches = new Map<Current, Earlier>()
  const free = new Set(previous)
  function pair(keyOf: (entry: Likeness) => string | undefined, fits?: (earlier: Earlier, entry: Current) => boolean) {
    const alike = Map.groupBy(free, keyOf)
    for (const entry of current.filter((each) => !matches.has(each))) {
      const key = keyOf(entry)
      const earlier = key && alike.get(key)?.find((each) => free.has(each) && (fits?.(each, entry) ?? true))
      if (!earlier) continue
      matches.set(entry, earlier)
      free.delete(earlier)
    }
  }

  // From the surest sign to the least.
  pair(({ id }) => id)
  pair(({ uid, day, name }) => uid && `${uid} ${day} ${name}`)
  pair(({ uid, day }) => uid && `${uid} ${day}`)
  for (let days = 1; days <= NEAR_DAYS; days++)
    pair(
      ({ uid }) => uid,
      (a, b) => a.name === b.name && daysApart(a, b) === days,
    )
  pair(
    ({ uid }) => uid,
    (a, b) => isLone(a) || (isLone(b) && a.name === b.name),
  )
  pair(({ name, startsAt }) => name && `${name} ${startsAt}`)
  // Another calendar's "Yoga" on the same day is another event.
  const calendars = new Set([...matches.values()].map(({ calendar }) => calendar))
  pair(
    ({ name, day }) => name && `${name} ${day}`,
    ({ calendar, uid }) => !calendar || !uid || calendars.has(calendar),
  )
  return matches
}
