// What a door remembers of sharing its check-ins. It passes on all that it holds, wherever that came from, unless
// another door has already told the same doors. So a check-in outlasts the phone, or the co-host, that made it.
import { hashOf } from '../../lib/text/hash.ts'
import { DAY } from '../../lib/time/instants.ts'
import { type CheckIn, identityOf, isSameVersion, mergeCheckIns } from '../admission/check-ins.ts'
import type { Invitation } from './pages.ts'

/** The relay keeps a page for a week. */
const LOG_LIFETIME = 5 * DAY

export interface StoredCheckIn extends CheckIn {
  /** The id of this door's log if it is in there, or a `heardMark`. A new log makes either mean nothing. */
  shared?: string
}

export interface OwnLog {
  id: string
  number: number
  startedAt: number
  /** The door keys that may hold its key, each with whether the relay is known to have its invitation. */
  readers: Record<string, boolean>
}

/** How far another door has been read. */
export interface Reading {
  inboxAfter?: number
  log?: Invitation & { after?: number }
}

export interface Sharing {
  /** By DID, the door keys of each of the staff when they were last looked up. */
  keys: Record<string, string[]>
  log: OwnLog
  /** By door key. */
  readings: Record<string, Reading>
}

export const nextLog = (previous: OwnLog | undefined, now: number): OwnLog => ({
  id: crypto.randomUUID().slice(-12),
  number: (previous?.number ?? 0) + 1,
  startedAt: now,
  readers: {},
})

/** Nothing more goes in a log that someone who has left can read, or whose first pages will soon expire. */
export const isSpent = ({ readers, startedAt }: OwnLog, present: readonly string[], now: number): boolean =>
  Object.keys(readers).some((reader) => !present.includes(reader)) || Math.abs(now - startedAt) > LOG_LIFETIME

export const doorsOf = ({ keys }: Sharing, staff: readonly string[]): string[] => [
  ...new Set(staff.flatMap((did) => keys[did] ?? [])),
]

/** A short name for a set of doors. */
export const circleOf = (doors: readonly string[]): string => hashOf([...new Set(doors)].sort().join()).toString(36)

export const heardMark = ({ id }: OwnLog, circle: string): string => `${id} ${circle}`

export function unshared(checkIns: readonly StoredCheckIn[], log: OwnLog, circle: string): StoredCheckIn[] {
  const heard = heardMark(log, circle)
  return checkIns.filter(({ shared }) => shared !== log.id && shared !== heard)
}

/** Merges check-ins that are at the relay, and notes so on each that the door holds in the same version. */
export function withShared(held: readonly StoredCheckIn[], atRelay: readonly StoredCheckIn[], log: OwnLog) {
  const latest = new Map(mergeCheckIns(atRelay.toReversed()).map((checkIn) => [identityOf(checkIn), checkIn]))
  return mergeCheckIns(held, atRelay).map((checkIn) => {
    const copy = checkIn.shared === log.id ? undefined : latest.get(identityOf(checkIn))
    return copy && isSameVersion(copy, checkIn) ? copy : checkIn
  })
}
