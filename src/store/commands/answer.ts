import type { Offer } from '../../core/attest/offers.ts'
import type { Discretion } from '../../core/records/discreet.ts'
import { isOver } from '../../core/records/event.ts'
import { newRecordKey } from '../../core/records/keys.ts'
import type { RsvpStatus } from '../../core/records/rsvp.ts'
import { sealOf } from '../../core/sealed/seal.ts'
import type { Store } from '../database.ts'
import { keep } from '../room.ts'
import { intentsFor } from '../outbox.ts'
import { rememberVersion, type ShownEvent, showEvent } from '../shown-event.ts'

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

export interface AnswerCommand {
  account: string
  eventUri: string
  /** Null withdraws. The same status again pins the event's current version. */
  status: RsvpStatus | null
  /** Null is public. If absent, it stays as it was. */
  discretion?: Discretion | null
  /** A confirmation to claim as the answer. It can be claimed even when answers have closed. */
  offer?: Offer
}

/** Queues an answer in place of any that has not left the device. */
export function answerEvent(
  store: Store,
  { account, eventUri, status, discretion, offer }: AnswerCommand,
  now: number,
): Promise<void> {
  return keep(store, async () => {
    const seen = await showEvent(store, eventUri, account)
    const closed = seen ? closedReason(seen, now) : 'removed'
    if (closed && !offer && (status || closed === 'ended')) throw new AnswerClosedError(closed)

    const earlier = (await intentsFor(store, account, eventUri)).filter((intent) => intent.kind === 'answer')
    await store.outbox.bulkDelete(earlier.filter(({ attempts, problem }) => !attempts || problem).map(({ id }) => id))
    const shown = await showEvent(store, eventUri, account)
    // Going and then not, all while offline, leaves nothing to send.
    if (shown && !status && !shown.answer.status) return

    if (shown) await rememberVersion(store, shown)
    // A claimed signature is a public record, whatever the answer was before.
    const answerKey = offer ? undefined : sealOf(shown?.value)?.answerKeys[0]
    const chosen = discretion === undefined ? seen?.answer.discretion : discretion
    await store.outbox.add({
      kind: 'answer',
      account,
      eventUri,
      title: shown?.event.name ?? '',
      queuedAt: now,
      attempts: 0,
      status,
      replaces: shown?.answer.status ?? null,
      subject: shown?.subject,
      discretion: (!offer && status && chosen) || undefined,
      answerKey,
      offer,
      rkey: earlier[0]?.rkey ?? newRecordKey(),
    })
  })
}
