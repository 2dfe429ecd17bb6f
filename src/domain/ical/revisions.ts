import { type Component, propertyOf } from './components.ts'
import type { Details } from './details.ts'
import { readTimeValue } from './time-values.ts'
import type { ZoneFinder } from './zones/directory.ts'

/** One VEVENT, with the zones of the calendar that holds it. */
export interface Entry {
  component: Component
  details: Details
  findZone: ZoneFinder
}

const stampOf = ({ component }: Entry, name: string) =>
  readTimeValue(propertyOf(component, name)?.value ?? '')?.wall ?? 0

export const byAge = (a: Entry, b: Entry): number =>
  a.details.sequence - b.details.sequence ||
  stampOf(a, 'DTSTAMP') - stampOf(b, 'DTSTAMP') ||
  stampOf(a, 'LAST-MODIFIED') - stampOf(b, 'LAST-MODIFIED')

const valueOf = ({ component }: Entry, name: string) => propertyOf(component, name)?.value

/** What tells apart events that were given one UID: their start, or if that is the same both their name and room. */
const isAnotherEvent = (a: Entry, b: Entry): boolean =>
  valueOf(a, 'DTSTART') !== valueOf(b, 'DTSTART') ||
  ['SUMMARY', 'LOCATION'].every((name) => valueOf(a, name) !== valueOf(b, name))

export const slotOf = (entry: Entry): string => ['DTSTART', 'LOCATION'].map((name) => valueOf(entry, name)).join(' ')

/**
 * Of several revisions, the one that stands (RFC 5546 2.1.5); on a tie, the last. `rivals` are no older and happen
 * elsewhere or at another time, so they are other events that were given the same UID.
 */
export function newestOf(revisions: Entry[]): { newest?: Entry; rivals: Entry[] } {
  const older = revisions.toSorted(byAge)
  const newest = older.pop()
  if (!newest) return { rivals: [] }
  const others = older.filter((entry) => byAge(entry, newest) === 0 && isAnotherEvent(entry, newest))
  return { newest, rivals: [...new Map(others.map((entry) => [slotOf(entry), entry])).values()] }
}
