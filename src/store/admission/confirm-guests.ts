// What a host decides. Each decision goes to the event's desk, and the owner's app also keeps its receipt.
import { confirmationsOf, decisionOn, type Objections, objectionsTo } from '../../domain/admission/decide.ts'
import { type Decision, type Outcome, rulingOf } from '../../domain/admission/decision.ts'
import { isOpenToAll, readTerms } from '../../domain/admission/terms.ts'
import { can } from '../../domain/event/permissions.ts'
import { rowsSeenBy } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import { eventFacts } from '../event/event-facts.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { lineOf } from '../guests/guest-line.ts'
import { type GuestRecords, guestRecordsFrom } from '../guests/guest-records.ts'
import { rowsOfGuests } from '../guests/guest-rows.ts'
import { guestBookOf } from '../guests/stored-guests.ts'
import type { RecordChange } from '../outbox/queue-records.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { queueDecisions } from './queue-decisions.ts'
import { proofChanges, queueReceipts, type Ruled } from './receipts.ts'

const recordsOfGuests = (store: Store, { uri, viewer }: ShownEvent, dids: string[]): Promise<GuestRecords[]> =>
  store.read(['records'], async () => {
    const rows = await rowsSeenBy(store, viewer, await rowsOfGuests(store, uri, dids))
    return guestRecordsFrom(await eventFacts(store, uri, viewer, 'own'), rows, () => dids)
  })

/** `restored` are proofs that return as they were, since a guest's record may point at them. */
export async function recordDecisions(
  store: Store,
  shown: ShownEvent,
  decisions: Decision[],
  now: number,
  restored?: RecordChange[],
): Promise<void> {
  const { viewer, value = {}, event } = shown
  const made = new Map(decisions.map((decision) => [decision.guest, decision]))
  const all = await recordsOfGuests(store, shown, [...made.keys()])
  const needsNoReceipt = ({ outcome, basis }: Decision) =>
    outcome === 'waiting' || (outcome === 'confirmed' && basis && isOpenToAll(readTerms(value)))
  const guests = all.flatMap((guest): Ruled[] => {
    const ruling = made.get(guest.did)
    return ruling && can(viewer, 'edit', shown) && !needsNoReceipt(ruling) ? [{ ...guest, ruling }] : []
  })
  const proofs = restored ?? (await proofChanges(shown, guests))
  await writeWithEviction(store, ['outbox'], async () => {
    await queueDecisions(store, { viewer, value, title: event.name }, decisions, all, now)
    if (guests.length) await queueReceipts(store, shown, { guests, proofs }, now)
  })
}

/** Brings the owner's receipts into line with what others have decided on these guests. */
export async function updateReceipts(store: Store, shown: ShownEvent, dids: string[], now: number): Promise<void> {
  const guests = (await recordsOfGuests(store, shown, dids)).flatMap((guest): Ruled[] => {
    const ruling = rulingOf(guest.decisions)
    return ruling ? [{ ...guest, ruling }] : []
  })
  const proofs = await proofChanges(shown, guests)
  await writeWithEviction(store, ['outbox'], () => queueReceipts(store, shown, { guests, proofs }, now))
}

/** Confirms guests. Unless told to `override` them, it gives the objections to that, if there are any, and does nothing. */
export async function confirmGuests(
  store: Store,
  shown: ShownEvent,
  dids: string[],
  now: number,
  override?: true,
): Promise<Objections | undefined> {
  const { event, candidates } = await guestBookOf(store, shown)
  const objections = objectionsTo(event, candidates, dids)
  if (!override && (objections.excess || objections.cancelled)) return objections
  await recordDecisions(
    store,
    shown,
    confirmationsOf(event, candidates, dids, { by: shown.viewer, now, override }),
    now,
  )
  return undefined
}

async function takeOff(store: Store, shown: ShownEvent, dids: string[], outcome: Outcome, now: number) {
  const guests = await recordsOfGuests(store, shown, dids)
  const decider = { by: shown.viewer, now }
  const decisions = guests.map((guest) => decisionOn(shown.uri, lineOf(guest), decider, { outcome }))
  await recordDecisions(store, shown, decisions, now)
  return guests
}

/** Frees some guests' places, or lifts their decline. Those who are still going wait their turn again. */
export async function releaseGuests(store: Store, shown: ShownEvent, dids: string[], now: number): Promise<void> {
  await takeOff(store, shown, dids, 'released', now)
}

async function reinstateGuest(store: Store, shown: ShownEvent, before: GuestRecords, now: number): Promise<void> {
  const { outcome, seats, limit } = rulingOf(before.decisions) ?? {}
  const substance = outcome === 'confirmed' ? { outcome, seats, limit } : { outcome: 'released' as const }
  const decisions = (await recordsOfGuests(store, shown, [before.did])).map((guest) =>
    decisionOn(shown.uri, lineOf(guest), { by: shown.viewer, now }, substance),
  )
  const { proof } = before
  await recordDecisions(
    store,
    shown,
    decisions,
    now,
    proof && [{ uri: proof.uri, value: proof.value, title: shown.event.name }],
  )
}

/** Takes a guest's place, if they have one, and takes them out of the queue. Gives the way to undo it. */
export async function declineGuest(store: Store, shown: ShownEvent, did: string, now: number) {
  const guests = await takeOff(store, shown, [did], 'declined', now)
  return async (later: number) => {
    for (const guest of guests) await reinstateGuest(store, shown, guest, later)
  }
}
