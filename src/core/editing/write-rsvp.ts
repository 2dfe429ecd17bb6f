import { compact, type JsonObject, objectOf } from '../json.ts'
import { RSVP } from '../records/nsids.ts'
import { type RsvpStatus, readRsvp } from '../records/rsvp.ts'
import { writeInstant } from '../time/instants.ts'

export interface Answer {
  status: RsvpStatus
  subject: { uri: string; cid: string }
  answeredAt: number
}

/** An RSVP record, written over the person's previous one so that other apps' fields survive. */
export function writeRsvp({ status, subject, answeredAt }: Answer, previous: JsonObject = {}): JsonObject {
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
