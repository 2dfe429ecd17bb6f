import { claimOffer } from '../../domain/attest/offers.ts'
import { assertWritable } from '../../domain/editing/validate.ts'
import { isRsvpCollection, RSVP } from '../../domain/records/nsids.ts'
import { recordUri } from '../../domain/records/uris.ts'
import { discreetRsvpUri } from '../../domain/rsvp/discreet.ts'
import { prevailing } from '../../domain/rsvp/rsvp.ts'
import { writeRsvp } from '../../domain/rsvp/write-rsvp.ts'
import { sealedAnswerUri } from '../../domain/sealed/answer-address.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { compact, sameJson } from '../../lib/json.ts'
import { rowsAbout } from '../../store/account/access.ts'
import type { Store } from '../../store/engine/database.ts'
import type { AnswerIntent, AnswerState } from '../../store/engine/intents.ts'
import { exists, isLive } from '../../store/engine/records.ts'
import type { RecordRow } from '../../store/engine/rows.ts'
import { eventRow, type RsvpRow, rsvpRows, stateOfAnswer, stateWished } from '../../store/outbox/overlay.ts'
import { lockedCopy } from '../../store/sealed/locked.ts'
import { refusal, StuckError } from './failures.ts'
import { deletionOf, type Write } from './write.ts'

/** From the fewest people to the most. */
const AUDIENCES: AnswerState['seenBy'][] = ['anonymous', 'host', 'guests', 'public']

const isWider = (a: AnswerState, b: AnswerState): boolean => AUDIENCES.indexOf(a.seenBy) > AUDIENCES.indexOf(b.seenBy)

/** The first release remembered the status that an answer replaced, but not who saw that one. */
function answersSeen(intent: AnswerIntent): AnswerIntent['seen'] {
  const { seen, replaces } = intent
  if (seen || replaces === undefined) return seen
  return [replaces && { status: replaces, seenBy: stateWished(intent)?.seenBy ?? 'public' }]
}

/** An answer that waited must not silently undo what the person has since done elsewhere, or show what they hid. */
function assertNotOvertaken(intent: AnswerIntent, current: RsvpRow | undefined): void {
  const [seen, wished, held] = [answersSeen(intent), stateWished(intent), stateOfAnswer(current)]
  if (!seen || [...seen, wished].some((state) => sameJson(state, held))) return
  if (!held) throw new StuckError({ kind: 'withdrawnElsewhere' })
  // Withdrawing hides it more than any change of audience has.
  if (!wished && seen.some((state) => state?.status === held.status)) return
  // A device that has just signed in has seen none of the answers from before.
  const isOlder = !intent.maybeSent && seen.every((state) => !state) && (current?.createdAt ?? 0) <= intent.queuedAt
  if (isOlder && wished && !isWider(wished, held)) return
  throw new StuckError({ kind: 'answeredElsewhere', ...held })
}

function subjectOf(intent: AnswerIntent, rows: RecordRow[]): { uri: string; cid: string } {
  if (intent.subject) return intent.subject
  const event = eventRow(rows)
  if (!isLive(event)) throw refusal('eventMissing', intent.eventUri)
  return { uri: event.uri, cid: event.cid }
}

/** The key that the host reads answers with now. The event may have changed its audience, or gone, while this waited. */
function currentAnswerKey({ eventUri, answerKey, audience, discretion }: AnswerIntent, rows: RecordRow[]) {
  const event = eventRow(rows)
  const locked = lockedCopy(rows)
  if (locked) throw refusal(locked.envelope?.audience === 'followers' ? 'followerKeyMissing' : 'keyMissing', eventUri)
  if (event?.deleted && event.value) throw refusal('eventMissing', eventUri)
  if (!isLive(event)) return answerKey
  const seal = sealOf(event.value)
  const isWidened = answerKey ? !seal || (audience === 'link' && seal.audience !== 'link') : !!seal && !!discretion
  if (isWidened) throw new StuckError({ kind: 'newAudience', audience: seal?.audience ?? 'public' })
  return seal?.answerKeys[0]
}

/** Where the answer is to be kept. */
async function homeOf(intent: AnswerIntent, rows: RecordRow[], own: RsvpRow[]) {
  const { account, eventUri, offer, discretion, rkey } = intent
  const answerKey = offer ? undefined : currentAnswerKey(intent, rows)
  if (answerKey) return { uri: await sealedAnswerUri(answerKey, account, eventUri), answerKey, isPublic: false }
  if (discretion) return { uri: discreetRsvpUri(account, eventUri), visibility: discretion, isPublic: false }
  const kept = prevailing(own.filter(({ collection }) => collection === RSVP))
  return { uri: kept?.uri ?? recordUri({ repo: account, collection: RSVP, rkey }), isPublic: true }
}

/** Leaves the person with exactly one answer to the event, or none, wherever the earlier ones are and whoever wrote them. */
export async function planAnswer(store: Store, intent: AnswerIntent): Promise<Write[]> {
  const { account, eventUri, status, offer, queuedAt } = intent
  const rows = await rowsAbout(store, eventUri, account)
  const own = rsvpRows(rows).filter(({ did }) => did === account)
  const latest = prevailing(own)
  const allBut = (kept?: string) => own.filter(({ uri }) => uri !== kept).map(deletionOf)
  if (!status) {
    assertNotOvertaken(intent, latest)
    return allBut()
  }

  const { uri, answerKey, visibility, isPublic } = await homeOf(intent, rows, own)
  assertNotOvertaken({ ...intent, answerKey }, latest)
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
        hosting: intent.hosting,
      })
  if (sameJson(value, replaces?.value)) return allBut(uri)
  assertWritable(value, previous)
  return [{ uri, value, replaces, answerKey }, ...allBut(uri)]
}
