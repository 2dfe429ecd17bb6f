// Check-ins only accumulate and an undo only marks them, so doors can merge in any order, any number of times.
import { isValidDid } from '@atproto/syntax'
import { compact, objectOf, textOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { parseJson } from '../attest/crypto/encoding.ts'
import { canonicalEventUri } from '../records/uris.ts'

const FORMAT = 'muster-check-ins'
const VERSION = 1
export const MAX_DOOR_NAME = 40
const MAX_FRIENDS = 1000
const MAX_FILE_LENGTH = 16 * 2 ** 20

/** Identified by `did`, `at` and `method` together. */
export interface CheckIn {
  did: string
  at: number
  method: 'pass' | 'name'
  undone?: true
  /** The name of the door that let them in. */
  door?: string
  /** How many came in with them. */
  friends?: number
}

type Reason = 'check-ins-invalid' | 'check-ins-newer' | 'check-ins-other-event'

export class CheckInFileError extends Error {
  override readonly name = 'CheckInFileError'
  readonly reason: Reason

  constructor(reason: Reason, message: string) {
    super(message)
    this.reason = reason
  }
}

export const identityOf = ({ did, at, method }: CheckIn): string => `${did} ${method} ${at}`

/** An undo wins. The rest only makes every door choose alike, as between a copy from an older app and a whole one. */
const rankOf = ({ undone, door = '', friends = 0 }: CheckIn): string => `${undone ? 1 : 0} ${friends} ${door}`

export const isSameVersion = (a: CheckIn, b: CheckIn): boolean => rankOf(a) === rankOf(b)

/** The union of some lists, earliest first. Of equal copies, the first is kept. */
export function mergeCheckIns<Entry extends CheckIn>(...lists: (readonly Entry[])[]): Entry[] {
  const merged = new Map<string, Entry>()
  for (const checkIn of lists.flat()) {
    const identity = identityOf(checkIn)
    const known = merged.get(identity)
    if (!known || rankOf(checkIn) > rankOf(known)) merged.set(identity, checkIn)
  }
  return [...merged.values()].sort((a, b) => a.at - b.at || (identityOf(a) < identityOf(b) ? -1 : 1))
}

/** The same for one more, which as a rule is the latest and needs no sorting in. */
export const withCheckIn = (checkIns: readonly CheckIn[], checkIn: CheckIn): CheckIn[] =>
  checkIn.at > (checkIns.at(-1)?.at ?? 0) ? [...checkIns, checkIn] : mergeCheckIns(checkIns, [checkIn])

/** Who is in, by DID, each with their first check-in that stands. */
export function arrivals(checkIns: readonly CheckIn[]): Map<string, CheckIn> {
  const first = new Map<string, CheckIn>()
  for (const checkIn of checkIns) {
    if (!checkIn.undone && checkIn.at < (first.get(checkIn.did)?.at ?? Infinity)) first.set(checkIn.did, checkIn)
  }
  return first
}

/** Friends included. */
export const headCount = (arrived: ReadonlyMap<string, CheckIn>): number =>
  [...arrived.values()].reduce((heads, { friends = 0 }) => heads + 1 + friends, 0)

/** Without whatever a device has noted on it. */
export const bareCheckIn = ({ did, at, method, undone, door, friends }: CheckIn): CheckIn =>
  compact({ did, at, method, undone, door, friends })

export const undoCheckIns = (checkIns: readonly CheckIn[], isMistaken: (checkIn: CheckIn) => boolean): CheckIn[] =>
  checkIns.map((checkIn) =>
    !checkIn.undone && isMistaken(checkIn) ? { ...bareCheckIn(checkIn), undone: true } : checkIn,
  )

export function exportCheckIns(eventUri: string, checkIns: readonly CheckIn[]): string {
  const rows = mergeCheckIns(checkIns).map((checkIn) => ({ ...bareCheckIn(checkIn), at: writeInstant(checkIn.at) }))
  return JSON.stringify(
    { format: FORMAT, version: VERSION, event: canonicalEventUri(eventUri), checkIns: rows },
    null,
    2,
  )
}

const isFriendCount = (value: unknown): value is number =>
  typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= MAX_FRIENDS

/** Throws, naming the row and its flaw. */
export function readCheckIn(row: unknown, index: number): CheckIn {
  const invalid = (problem: string) => new CheckInFileError('check-ins-invalid', `Check-in ${index + 1} ${problem}`)
  const { did, at: time, method, undone, door, friends } = objectOf(row)
  const at = readInstant(time)
  if (!isValidDid(did)) throw invalid('has no DID')
  if (at === undefined) throw invalid('has no time')
  if (method !== 'pass' && method !== 'name') throw invalid('has an unknown method')
  if (undone !== undefined && undone !== true) throw invalid('has an "undone" that is not true')
  if (friends !== undefined && !isFriendCount(friends)) throw invalid('has a "friends" that is not a count')
  return compact({ did, at, method, undone, door: textOf(door, MAX_DOOR_NAME), friends: friends || undefined })
}

/** Reads an export of this event's check-ins: all of it, or none. */
export function importCheckIns(eventUri: string, text: string): CheckIn[] {
  if (text.length > MAX_FILE_LENGTH) throw new CheckInFileError('check-ins-invalid', 'The file is too large')
  const { format, version, event, checkIns } = objectOf(parseJson(text))
  if (format === FORMAT && typeof version === 'number' && version > VERSION) {
    throw new CheckInFileError('check-ins-newer', `The file is version ${version}; this app reads version ${VERSION}`)
  }
  if (format !== FORMAT || version !== VERSION || typeof event !== 'string' || !Array.isArray(checkIns)) {
    throw new CheckInFileError('check-ins-invalid', 'This file is not an export of check-ins')
  }
  if (event !== canonicalEventUri(eventUri)) {
    throw new CheckInFileError('check-ins-other-event', 'These check-ins are for another event')
  }
  return checkIns.map(readCheckIn)
}
