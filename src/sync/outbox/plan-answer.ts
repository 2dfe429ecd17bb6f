import { claimOffer } from '../../core/attest/offers.ts'
import { assertWritable } from '../../core/editing/validate.ts'
import { writeRsvp } from '../../core/editing/write-rsvp.ts'
import { compact, sameJson } from '../../core/json.ts'
import { isRsvpCollection, RSVP } from '../../core/records/collections.ts'
import { discreetRsvpUri } from '../../core/records/discreet.ts'
import { prevailing } from '../../core/records/rsvp.ts'
import { recordUri } from '../../core/records/uris.ts'
import { sealedAnswerUri } from '../../core/sealed/answer-address.ts'
import { sealOf } from '../../core/sealed/seal.ts'
import type { Store } from '../../store/database.ts'
import { eventRow, exists, isLive, type RsvpRow, rsvpRows } from '../../store/overlay.ts'
import type { AnswerIntent } from '../../store/intents.ts'
import type { RecordRow } from '../../store/rows.ts'
import { StuckError } from './failures.ts'
import type { Write } from './write.ts'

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

/** Where the answer is to be kept. */
async function homeOf(intent: AnswerIntent, rows: RecordRow[], own: RsvpRow[]) {
  const { account, eventUri, offer, discretion, rkey } = intent
  // The event may have been sealed, or given a new key, while the answer waited.
  const answerKey = offer ? undefined : (sealOf(eventRow(rows)?.value)?.answerKeys[0] ?? intent.answerKey)
  if (answerKey) return { uri: await sealedAnswerUri(answerKey, account, eventUri), answerKey, isPublic: false }
  if (discretion) return { uri: discreetRsvpUri(account, eventUri), visibility: discretion, isPublic: false }
  const kept = prevailing(own.filter(({ collection }) => collection === RSVP))
  return { uri: kept?.uri ?? recordUri({ repo: account, collection: RSVP, rkey }), isPublic: true }
}

/** Leaves the person with exactly one answer to the event, or none, wherever the earlier ones are and whoever wrote them. */
export async function planAnswer(store: Store, intent: AnswerIntent): Promise<Write[]> {
  const { account, eventUri, status, offer, queuedAt } = intent
  const rows = await store.records.where({ eventUri }).toArray()
  const own = rsvpRows(rows).filter(({ did }) => did === account)
  const latest = prevailing(own)
  assertNotOvertaken(intent, latest)
  const allBut = (kept?: string) =>
    own.filter(({ uri }) => uri !== kept).map((row) => ({ uri: row.uri, value: null, replaces: row }))
  if (!status) return allBut()

  const { uri, answerKey, visibility, isPublic } = await homeOf(intent, rows, own)
  const stored = await store.records.get(uri)
  const replaces = exists(stored) ? stored : undefined
  // An answer that moves starts afresh, and is dated so that it prevails until the old one has been deleted.
  const moves = !!latest && latest.uri !== uri && !(isPublic && isRsvpCollection(latest.collection))
  const previous = moves ? undefined : (replaces ?? latest)?.value
  const answeredAt = moves ? Math.max(queuedAt, (latest.createdAt ?? 0) + 1) : queuedAt
  const value = offer
    ? (await claimOffer(offer, account, previous)).record
    : compact({
        ...writeRsvp({ status, subject: subjectOf(intent, rows), answeredAt }, previous),
        ...(visibility && { visibility }),
      })
  if (sameJson(value, replaces?.value)) return allBut(uri)
  assertWritable(value, previous)
  return [{ uri, value, replaces, answerKey }, ...allBut(uri)]
}
