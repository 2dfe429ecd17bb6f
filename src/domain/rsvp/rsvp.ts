import { compact, objectOf, textOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { readToken } from '../records/nsids.ts'
import { parseRecordUri, recordUri } from '../records/uris.ts'

export const RSVP_STATUSES = ['going', 'interested', 'notgoing'] as const
export type RsvpStatus = (typeof RSVP_STATUSES)[number]
export type RsvpCounts = Record<RsvpStatus, number>

export interface Rsvp {
  status: RsvpStatus
  /** As written; match events by `canonicalEventUri(subjectUri)`. */
  subjectUri: string
  /** The version of the event that was answered. */
  subjectCid?: string
  createdAt?: number
}

/** Reads any app's RSVP record. Undefined if it names no record or no known answer. */
export function readRsvp(record: unknown): Rsvp | undefined {
  const { subject, status: token, createdAt } = objectOf(record)
  const address = parseRecordUri(objectOf(subject).uri ?? subject)
  const status = readToken(token, RSVP_STATUSES)
  if (!address || !status) return undefined
  return compact({
    status,
    subjectUri: recordUri(address),
    subjectCid: textOf(objectOf(subject).cid, 128),
    createdAt: readInstant(createdAt),
  })
}

/**
 * The one that counts among a person's RSVPs to one event: the latest `createdAt` (none is oldest), then the
 * lowest URI. Keys give no order, and revisions are lost in a backfill.
 */
export function prevailing<T extends { uri: string; createdAt?: number }>(rsvps: readonly T[]): T | undefined {
  return rsvps.toSorted((a, b) => (b.createdAt ?? 0) - (a.createdAt ?? 0) || (a.uri < b.uri ? -1 : 1))[0]
}

export function countAnswers(answers: Iterable<{ status: RsvpStatus }>): RsvpCounts {
  const counts = { going: 0, interested: 0, notgoing: 0 }
  for (const { status } of answers) counts[status]++
  return counts
}

export const totalOf = ({ going, interested, notgoing }: RsvpCounts): number => going + interested + notgoing
