import { readTerms } from '../../domain/admission/terms.ts'
import type { Offer } from '../../domain/attest/read-offer.ts'
import { isOver } from '../../domain/event/event.ts'
import { newRecordKey } from '../../domain/records/keys.ts'
import type { Discretion } from '../../domain/rsvp/discreet.ts'
import type { RsvpStatus } from '../../domain/rsvp/rsvp.ts'
import { isWithheld } from '../../domain/sealed/hidden-guests.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { rowsAbout } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import type { AnswerIntent, AnswerState } from '../engine/intents.ts'
import { type ShownEvent, showEvent } from '../event/shown-event.ts'
import { rememberVersion } from '../event/versions.ts'
import { intentsFor } from '../outbox/outbox.ts'
import { prevailingRows, type RsvpRow, stateOfAnswer, stateWished } from '../outbox/overlay.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { isDiscreet } from './discreet.ts'
import { usualDiscretionOf } from './usual-discretion.ts'

export type ClosedReason = 'removed' | 'locked' | 'ended' | 'cancelled' | 'external' | 'none'

/** Why an event takes no new answers. Withdrawing is allowed until it has ended, and after it is removed. */
export function closedReason(
  { removed, locked, event, value, card }: ShownEvent,
  now: number,
): ClosedReason | undefined {
  if (locked || sealOf(value)?.answerKeys.length === 0) return 'locked'
  if (removed) return 'removed'
  if (isOver(event, now)) return 'ended'
  return event.status === 'cancelled' ? 'cancelled' : card.rsvp
}

export class AnswerClosedError extends Error {
  override readonly name = 'AnswerClosedError'
  readonly reason: ClosedReason

  constructor(reason: ClosedReason) {
    super(`The event takes no answers: ${reason}`)
    this.reason = reason
  }
}

/** Claiming a confirmation would publish an answer that is not public, and the person has not agreed to that. */
export class WouldPublishError extends Error {
  override readonly name = 'WouldPublishError'
}

export interface AnswerCommand {
  account: string
  eventUri: string
  /** Null withdraws. The same status again pins the event's current version. */
  status: RsvpStatus | null
  /** Null is public. If absent, it stays as it was, and a first answer has the account's usual one. */
  discretion?: Discretion | null
  /** A confirmation to claim as the answer. It can be claimed even when answers have closed, and is always public. */
  offer?: Offer
  /** Accepts the owner's invitation to co-host. An acceptance lasts for as long as the answer is Going. */
  hosting?: true
}

/** Whether only some people see the account's answer, or would if it gave one. */
export const isAnswerPrivate = (shown: ShownEvent | undefined): boolean =>
  !!shown?.event.sealed || (!!shown?.answer.status && !!shown.answer.discretion)

/** What a new answer goes by: whatever the unsent ones went by, and those of them that may have landed. */
function answersSeen(earlier: AnswerIntent[], confirmed: RsvpRow | undefined): (AnswerState | null)[] {
  const before = earlier[0]?.seen ?? [stateOfAnswer(confirmed)]
  return [...before, ...earlier.filter(({ attempts }) => attempts).map(stateWished)]
}

/** An earlier answer may have landed, and been withdrawn elsewhere since. The new one is not itself from an export. */
function doubtLeftBy(earlier: AnswerIntent[]): AnswerIntent['maybeSent'] {
  const doubt = earlier.find(({ maybeSent }) => maybeSent)?.maybeSent
  return doubt && { rev: doubt.rev }
}

/** Queues an answer in place of any that is unsent, so that one which was taken back is never tried again. */
export function answerEvent(
  store: Store,
  { account, eventUri, status, discretion, offer, hosting }: AnswerCommand,
  now: number,
): Promise<void> {
  return writeWithEviction(store, ['outbox'], async () => {
    const shown = await showEvent(store, eventUri, account)
    const closed = shown ? closedReason(shown, now) : 'removed'
    // A co-host is not a guest, so it does not matter where guests sign up.
    const isExempt = !!offer || (hosting && (closed === 'none' || closed === 'external'))
    if (closed && !isExempt && (status || closed === 'ended')) throw new AnswerClosedError(closed)
    if (offer && discretion !== null && isAnswerPrivate(shown)) throw new WouldPublishError(eventUri)

    const earlier = (await intentsFor(store, account, eventUri)).filter((intent) => intent.kind === 'answer')
    const rows = await rowsAbout(store, eventUri, account)
    const confirmed = prevailingRows(rows).find(({ did }) => did === account)
    const seen = answersSeen(earlier, confirmed)
    const seal = offer ? undefined : sealOf(shown?.value)
    // Only noting a change to the event must not move an answer to where more people see it.
    const onlyPins = !earlier.length && discretion === undefined && status === confirmed?.status
    // Nor must it cost a turn: a sealed answer queues from when it last changed, since the index cannot see how.
    const isInQueue = status === 'going' && readTerms(shown?.value ?? {})?.capacity !== undefined
    if (shown && seal && onlyPins && (isInQueue || isDiscreet(confirmed) || isWithheld(confirmed, seal)))
      return rememberVersion(store, shown, true)

    await store.outbox.bulkDelete(earlier.map(({ id }) => id))
    // Going and then not, all while offline, leaves nothing to send.
    if (!status && seen.every((state) => !state) && shown) return

    if (shown) await rememberVersion(store, shown)
    const kept = shown?.answer.status || seal ? shown?.answer.discretion : await usualDiscretionOf(store, account)
    const chosen = discretion === undefined ? kept : discretion
    await store.outbox.add({
      kind: 'answer',
      account,
      eventUri,
      title: shown?.event.name ?? '',
      queuedAt: now,
      attempts: 0,
      status,
      seen,
      maybeSent: doubtLeftBy(earlier),
      subject: shown?.subject,
      discretion: (!offer && status && chosen) || undefined,
      answerKey: seal?.answerKeys[0],
      audience: seal?.audience,
      offer,
      hosting: status === 'going' ? (hosting ?? shown?.answer.hosting) : undefined,
      rkey: earlier[0]?.rkey ?? newRecordKey(),
    })
  })
}
