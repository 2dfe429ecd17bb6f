import { readEvent } from '../../src/domain/event/event.ts'
import { pointOf } from '../../src/domain/place/point.ts'
import { isEventCollection, isRsvpCollection } from '../../src/domain/records/nsids.ts'
import { parseRecordUri } from '../../src/domain/records/uris.ts'
import { readRsvp } from '../../src/domain/rsvp/rsvp.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { NegativeAnswer } from './exit-status.ts'
import { readRecordInput } from './input.ts'

/** `muster record read` */
export async function printRecord(file: string, uri: string): Promise<void> {
  const collection = parseRecordUri(uri)?.collection
  if (!collection) throw new Error(`--uri must look like at://<DID>/<collection>/<key>, not "${uri}"`)
  if (!isEventCollection(collection) && !isRsvpCollection(collection)) {
    throw new Error(`${collection} holds neither events nor RSVPs`)
  }
  const record = await readRecordInput(file)
  const summary = isEventCollection(collection) ? summariseEvent(record) : summariseRsvp(record)
  console.log(JSON.stringify(summary, (_key, value: unknown) => value ?? null, 2))
}

const toUtc = (instant: number | undefined) => (instant === undefined ? undefined : new Date(instant).toISOString())

function summariseEvent(record: JsonObject) {
  const event = readEvent(record)
  if (!event) throw new NegativeAnswer('This record is not an event: it has no name')
  const { name, startsAt, endsAt, timezone, status, mode, place, listed } = event
  const { lat, lon } = pointOf(place) ?? {}
  return { name, startsAt: toUtc(startsAt), endsAt: toUtc(endsAt), timezone, status, mode, lat, lon, listed }
}

function summariseRsvp(record: JsonObject) {
  const rsvp = readRsvp(record)
  if (!rsvp) throw new NegativeAnswer('This record is not an RSVP: it needs a subject URI and a known status')
  return { rsvpStatus: rsvp.status, subjectUri: rsvp.subjectUri }
}
