// Check-ins only accumulate and an undo only marks them, so doors can merge in any order, any number of times.
import { isValidDid } from '@atproto/syntax'
import { objectOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { parseJson } from '../attest/crypto/encoding.ts'
import { canonicalEventUri } from '../records/uris.ts'

const FORMAT = 'muster-check-ins'
const VERSION = 1
const MAX_FILE_LENGTH = 16 * 2 ** 20

/** Identified by `did`, `at` and `method` together. */
export interface CheckIn {
  did: string
  at: number
  method: 'pass' | 'name'
  undone?: true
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

const identityOf = ({ did, at, method }: CheckIn): string => `${did} ${method} ${at}`

/** The union of some lists, earliest first. */
export function mergeCheckIns(...lists: (readonly CheckIn[])[]): CheckIn[] {
  const merged = new Map<string, CheckIn>()
  for (const checkIn of lists.flat()) {
    if (!merged.get(identityOf(checkIn))?.undone) merged.set(identityOf(checkIn), checkIn)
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

export function undoCheckIn(checkIns: readonly CheckIn[], did: string): CheckIn[] {
  return checkIns.map((checkIn) => (checkIn.did === did ? { ...checkIn, undone: true } : checkIn))
}

export function exportCheckIns(eventUri: string, checkIns: readonly CheckIn[]): string {
  const rows = mergeCheckIns(checkIns).map(({ did, at, method, undone }) => ({
    did,
    at: writeInstant(at),
    method,
    undone,
  }))
  return JSON.stringify(
    { format: FORMAT, version: VERSION, event: canonicalEventUri(eventUri), checkIns: rows },
    null,
    2,
  )
}

function readRow(row: unknown, index: number): CheckIn {
  const invalid = (problem: string) => new CheckInFileError('check-ins-invalid', `Check-in ${index + 1} ${problem}`)
  const { did, at: time, method, undone } = objectOf(row)
  const at = readInstant(time)
  if (!isValidDid(did)) throw invalid('has no DID')
  if (at === undefined) throw invalid('has no time')
  if (method !== 'pass' && method !== 'name') throw invalid('has an unknown method')
  if (undone !== undefined && undone !== true) throw invalid('has an "undone" that is not true')
  return { did, at, method, ...(undone && { undone }) }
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
  return checkIns.map(readRow)
}
