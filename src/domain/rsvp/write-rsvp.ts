import { compact, type JsonObject, objectOf } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { RSVP } from '../records/nsids.ts'
import { type RsvpStatus, readRsvp } from './rsvp.ts'

export interface RsvpFields {
  status: RsvpStatus
  subject: { uri: string; cid: string }
  answeredAt: number
}

/** An RSVP record, written over the person's previous one so that other apps' fields survive. */
export function writeRsvp({ status, subject, answeredAt }: RsvpFields, previous: JsonObject = {}): JsonObject {
  const earlier = readRsvp(previous)
  const sameStatus = earlier?.status === status
  const { uri, cid } = objectOf(previous.subject)
  if (sameStatus && previous.$type === RSVP && uri === subject.uri && cid === subject.cid) return previous
  return compact({
    ...previous,
    $type: RSVP,
    status: `${RSVP}#${status}`,
    subject,
    createdAt: writeInstant((sameStatus ? earlier.createdAt : undefined) ?? answeredAt),
    // They cover the old content.
    signatures: undefined,
  })
}
