import { SECOND } from '../../lib/time/instants.ts'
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

const byStamp = (a: Entry, b: Entry, name: string) => stampOf(a, name) - stampOf(b, name)

const byAge = (a: Entry, b: Entry): number =>
  a.details.sequence - b.details.sequence || byStamp(a, b, 'DTSTAMP') || byStamp(a, b, 'LAST-MODIFIED')

/** Many writers stamp each entry as they come to it, so the stamps of one export differ by this much. */
const EXPORT_TIME = 10 * SECOND

const isOfSameExport = (a: Entry, b: Entry) =>
  a.details.sequence === b.details.sequence && Math.abs(byStamp(a, b, 'DTSTAMP')) <= EXPORT_TIME

export const isOlder = (a: Entry, b: Entry): boolean =>
  (isOfSameExport(a, b) ? byStamp(a, b, 'LAST-MODIFIED') : byAge(a, b)) < 0

const valueOf = ({ component }: Entry, name: string) => propertyOf(component, name)?.value
const differIn = (a: Entry, b: Entry, ...names: string[]) =>
  names.every((name) => valueOf(a, name) !== valueOf(b, name))

/**
 * What tells apart events that were given one UID: their start, or if that is the same both their name and room. One
 * that was modified earlier may be a revision, unless both its name and its start are others.
 */
function isAnotherEvent(entry: Entry, newest: Entry): boolean {
  if (!isOfSameExport(entry, newest)) return false
  if (byStamp(entry, newest, 'LAST-MODIFIED')) return differIn(entry, newest, 'DTSTART', 'SUMMARY')
  return differIn(entry, newest, 'DTSTART') || differIn(entry, newest, 'SUMMARY', 'LOCATION')
}

export const slotOf = (entry: Entry): string => ['DTSTART', 'LOCATION'].map((name) => valueOf(entry, name)).join(' ')

/**
 * Of several revisions, the one that stands (RFC 5546 2.1.5); on a tie, the last. `rivals` were exported with it and happen
 * elsewhere or at another time, so they are other events that were given the same UID.
 */
export function newestOf(revisions: Entry[]): { newest?: Entry; rivals: Entry[] } {
  const older = revisions.toSorted(byAge)
  const newest = older.pop()
  if (!newest) return { rivals: [] }
  const others = older.filter((entry) => isAnotherEvent(entry, newest))
  return { newest, rivals: [...new Map(others.map((entry) => [slotOf(entry), entry])).values()] }
}
