import { claimOffer } from '../../core/attest/offers.ts'
import { assertWritable } from '../../core/editing/validate.ts'
import { writeRsvp } from '../../core/editing/write-rsvp.ts'
import { sameJson } from '../../core/json.ts'
import { RSVP } from '../../core/records/collections.ts'
import { prevailing } from '../../core/records/rsvp.ts'
import { recordUri } from '../../core/records/uris.ts'
import type { Store } from '../../store/database.ts'
import { eventRow, isLive, type RsvpRow, rsvpRows } from '../../store/overlay.ts'
import type { AnswerIntent, RecordRow } from '../../store/rows.ts'
import type { Write } from './commit.ts'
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
export async function planAnswer(store: Store, intent: AnswerIntent): Promise<Write[]> {
  const { account, eventUri, status, rkey, offer, queuedAt } = intent
  const rows = await store.records.where({ eventUri }).toArray()
  const own = rsvpRows(rows).filter(({ did }) => did === account)
  assertNotOvertaken(intent, prevailing(own))

  const kept = status ? prevailing(own.filter(({ collection }) => collection === RSVP)) : undefined
  const spares = own.filter((row) => row !== kept).map(({ uri }) => ({ uri, value: null }))
  if (!status) return spares
  const previous = (kept ?? prevailing(own))?.value
  const value = offer
    ? (await claimOffer(offer, account, previous)).record
    : writeRsvp({ status, subject: subjectOf(intent, rows), answeredAt: queuedAt }, previous)
  if (sameJson(value, kept?.value)) return spares
  assertWritable(value, previous)
  return [{ uri: kept?.uri ?? recordUri({ repo: account, collection: RSVP, rkey }), value, replaces: kept }, ...spares]
}
