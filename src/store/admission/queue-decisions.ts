import { decisionUri } from '../../domain/admission/declarations.ts'
import { type Decision, writeDecision } from '../../domain/admission/decision.ts'
import { declinesIn } from '../../domain/admission/declines.ts'
import type { Store } from '../engine/database.ts'
import { eventFacts } from '../event/event-facts.ts'
import { type GuestRecords, guestRecordsFrom } from '../guests/guest-records.ts'
import { inBatches } from '../outbox/batches.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import type { JsonObject } from '../../lib/json.ts'
import { deskKeyFor } from './desk-state.ts'

interface Deciding {
  viewer: string
  /** The event's record and name. */
  value?: JsonObject
  title: string
}

/** Queues decisions for the desk, each under its guest's key. Call it inside a transaction. */
export function queueDecisions(
  store: Store,
  { viewer, value, title }: Deciding,
  decisions: Decision[],
  guests: GuestRecords[],
  now: number,
): Promise<void> {
  const answers = new Map(guests.map(({ did, answer }) => [did, answer]))
  const changes = decisions.map((decision) => ({
    uri: decisionUri(decision),
    value: writeDecision(decision),
    title,
    eventUri: decision.event,
    answerKey: deskKeyFor(value, answers.get(decision.guest)),
  }))
  return inBatches(store, () => queueRecords(store, viewer, changes, now))
}

/** Turns the declines that an event's record still marks into decisions, so that an edit can drop the marks. */
export async function moveDeclinesToDesk(store: Store, uri: string, deciding: Deciding, now: number): Promise<void> {
  const facts = await eventFacts(store, uri, deciding.viewer, 'all')
  const isMarked = declinesIn(facts.record, uri)
  const guests = guestRecordsFrom(facts, facts.rows, (found) => found).filter(
    ({ did, answer, decisions }) =>
      (isMarked(did) || isMarked(answer?.alias ?? '')) && decisions.every(({ at }) => !at),
  )
  // Dated before any decision that this device may not have heard of.
  const decisions = guests.map(
    ({ did }): Decision => ({ event: uri, guest: did, outcome: 'declined', by: facts.viewer, at: 1 }),
  )
  await queueDecisions(store, { ...deciding, value: facts.record }, decisions, guests, now)
}
