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

const byAge = (a: Entry, b: Entry): number =>
  a.details.sequence - b.details.sequence ||
  stampOf(a, 'DTSTAMP') - stampOf(b, 'DTSTAMP') ||
  stampOf(a, 'LAST-MODIFIED') - stampOf(b, 'LAST-MODIFIED')

const startOf = ({ component }: Entry) => propertyOf(component, 'DTSTART')?.value

/**
 * Of several revisions, the one that stands (RFC 5546 2.1.5); on a tie, the last. `rivals` are no older and start
 * at another time, so they are more likely other events that were given the same UID.
 */
export function newestOf(revisions: Entry[]): { newest?: Entry; rivals: Entry[] } {
  const older = revisions.toSorted(byAge)
  const newest = older.pop()
  if (!newest) return { rivals: [] }
  return { newest, rivals: older.filter((entry) => byAge(entry, newest) === 0 && startOf(entry) !== startOf(newest)) }
}
