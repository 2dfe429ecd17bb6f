import { claimOffer } from '../../core/attest/offers.ts'
import { assertWritable } from '../../core/editing/validate.ts'
import { writeRsvp } from '../../core/editing/write-rsvp.ts'
import { sameJson } from '../../core/json.ts'
import { RSVP } from '../../core/records/collections.ts'
import { prevailing } from '../../core/records/rsvp.ts'
import { recordUri } from '../../core/records/uris.ts'
import type { Sighting } from '../../store/confirmed.ts'
import { eventRow, isLive, type RsvpRow, rsvpRows } from '../../store/overlay.ts'
import type { AnswerIntent, RecordRow } from '../../store/rows.ts'
import { put, remove, type Sending } from './confirm.ts'
import { StuckError } from './failures.ts'

/** An answer that waited offline must not silently undo a different one given since on another device. */
function assertNotOvertaken({ status, replaces, queuedAt }: AnswerIntent, current: RsvpRow | undefined): void {
  if (current && current.status !== status && current.status !== replaces && (current.createdAt ?? 0) > queuedAt) {
    throw new StuckError({ kind: 'answeredElsewhere', status: current.status })
  }
}

function subjectOf(intent: AnswerIntent, rows: RecordRow[]): { uri: string; cid: string } {
  if (intent.subject) return intent.subject
  const event = eventRow(rows)
  if (!isLive(event)) throw new StuckError({ kind: 'refused', reason: 'eventMissing', detail: intent.eventUri })
  return { uri: event.uri, cid: event.cid }
}

/** Leaves the person with exactly one RSVP for the event, or none, whichever apps wrote the earlier ones. */
export async function sendAnswer(sending: Sending, intent: AnswerIntent): Promise<Sighting[]> {
  const { account, eventUri, status, rkey } = intent
  const rows = await sending.network.store.records.where({ eventUri }).toArray()
  const own = rsvpRows(rows).filter(({ did }) => did === account)
  assertNotOvertaken(intent, prevailing(own))

  const sightings: Sighting[] = []
  const kept = status ? prevailing(own.filter(({ collection }) => collection === RSVP)) : undefined
  if (status) {
    const previous = kept ?? prevailing(own)
    const record = intent.offer
      ? (await claimOffer(intent.offer, account, previous?.value)).record
      : writeRsvp({ status, subject: subjectOf(intent, rows), answeredAt: intent.queuedAt }, previous?.value)
    if (!sameJson(record, kept?.value)) {
      assertWritable(record, previous?.value)
      const uri = kept?.uri ?? recordUri({ repo: account, collection: RSVP, rkey })
      sightings.push(await put(sending, uri, record, kept?.cid ?? null))
    }
  }
  for (const { uri } of own.filter((row) => row !== kept)) sightings.push(await remove(sending, uri))
  return sightings
}
