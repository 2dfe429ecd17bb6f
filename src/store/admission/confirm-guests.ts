import { withDeclined } from '../../domain/admission/declines.ts'
import { makeProof, writeConfirmedRsvp } from '../../domain/attest/offers.ts'
import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { SEALED_ANSWER } from '../../domain/records/nsids.ts'
import { withGuestsNamed } from '../../domain/sealed/hidden-guests.ts'
import { sealOf, withSealedConfirmations } from '../../domain/sealed/seal.ts'
import { compact, sameJson } from '../../lib/json.ts'
import { rowsSeenBy } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import { eventFacts } from '../event/event-facts.ts'
import { saveEvent } from '../event/save-event.ts'
import { type ShownEvent, showEvent } from '../event/shown-event.ts'
import { type GuestRecords, guestRecordsFrom, hasUnsignedPlace, rowsOfGuests } from '../guests/guest-records.ts'
import { inBatches } from '../outbox/outbox.ts'
import type { RsvpRow } from '../outbox/overlay.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { isDiscreet } from '../rsvp/discreet.ts'

type Decision = 'confirmed' | 'declined' | undefined

const recordsOfGuests = (store: Store, { uri, viewer }: ShownEvent, dids: string[]): Promise<GuestRecords[]> =>
  store.read(['records'], async () => {
    const rows = await rowsSeenBy(store, viewer, await rowsOfGuests(store, uri, dids))
    return guestRecordsFrom(store, await eventFacts(store, uri, viewer, 'own'), rows, () => dids)
  })

const didsOf = (guests: GuestRecords[]): string[] => guests.map(({ did }) => did)

/**
 * Records a decision that has no proof of its own: at the Worker for a host-only answer, otherwise in the event. There
 * a public event can hold only declines, and a sealed one confirmations too.
 */
async function decide(
  store: Store,
  { host, uri, event }: ShownEvent,
  guests: GuestRecords[],
  standing: Decision,
  now: number,
) {
  const answers = guests.flatMap(({ answer }) => answer ?? [])
  const held = answers.filter(isDiscreet)
  await queueRecords(
    store,
    host,
    held.map((row) => ({ uri: row.uri, value: compact({ ...row.value, standing }), title: event.name })),
    now,
  )

  const base = (await showEvent(store, uri, host))?.value
  if (!base) return
  const others = didsOf(guests.filter(({ answer }) => !isDiscreet(answer)))
  const named = withGuestsNamed(inCurrentShape(base), uri, answers)
  const marked = withDeclined(named, uri, others, standing === 'declined')
  const value = sealOf(base)
    ? withSealedConfirmations(marked, standing === 'confirmed' ? others : didsOf(guests), standing === 'confirmed')
    : marked
  if (!sameJson(value, named)) await saveEvent(store, { account: host, value, editing: { eventUri: uri, base } }, now)
}

/** Confirms guests. Where nothing is secret that is a public proof, over the version of the event that they answered. */
export async function confirmGuests(store: Store, shown: ShownEvent, dids: string[], now: number): Promise<void> {
  const guests = await recordsOfGuests(store, shown, dids)
  const { host, event, subject } = shown
  // An answer that was sealed stays so when its event becomes public, and a proof would name its guest.
  const isSecret = (row: RsvpRow | undefined) => isDiscreet(row) || row?.collection === SEALED_ANSWER
  const inTheOpen = event.sealed ? [] : guests.filter(({ answer }) => !isSecret(answer))
  const proofs = inTheOpen.flatMap(({ did, answer, proof }) => {
    const { subjectUri, subjectCid, createdAt = now } = answer ?? {}
    const version = subjectUri && subjectCid ? { uri: subjectUri, cid: subjectCid } : subject
    return version && !proof ? makeProof(writeConfirmedRsvp(version, createdAt), did, host) : []
  })
  const changes = (await Promise.all(proofs)).map((made) => ({ uri: made.uri, value: made.proof, title: event.name }))
  await writeWithEviction(store, ['outbox'], async () => {
    await decide(store, shown, guests, 'confirmed', now)
    await inBatches(store, () => queueRecords(store, host, changes, now))
  })
}

function deleteProofs(store: Store, { host, event }: ShownEvent, guests: GuestRecords[], now: number) {
  const changes = guests.flatMap(({ proof }) => proof ?? []).map(({ uri }) => ({ uri, value: null, title: event.name }))
  return queueRecords(store, host, changes, now)
}

export function withdrawConfirmations(store: Store, shown: ShownEvent, dids: string[], now: number): Promise<void> {
  return writeWithEviction(store, ['outbox'], async () => {
    const guests = await recordsOfGuests(store, shown, dids)
    await decide(store, shown, guests.filter(hasUnsignedPlace), undefined, now)
    await deleteProofs(store, shown, guests, now)
  })
}

/** The very same proof returns, since their record may point at it. */
function reinstateGuest(store: Store, shown: ShownEvent, before: GuestRecords, now: number): Promise<void> {
  const { proof } = before
  return writeWithEviction(store, ['outbox'], async () => {
    if (proof)
      await queueRecords(store, shown.host, [{ uri: proof.uri, value: proof.value, title: shown.event.name }], now)
    await decide(store, shown, [before], hasUnsignedPlace(before) ? 'confirmed' : undefined, now)
  })
}

/** Withdraws a guest's confirmation, if they have one, and takes them out of the queue. Gives the way to undo it. */
export function declineGuest(store: Store, shown: ShownEvent, did: string, now: number) {
  return writeWithEviction(store, ['outbox'], async () => {
    const guests = await recordsOfGuests(store, shown, [did])
    // First, or the host's other device would see a free place and confirm them again.
    await decide(store, shown, guests, 'declined', now)
    await deleteProofs(store, shown, guests, now)
    return async (later: number) => {
      for (const guest of guests) await reinstateGuest(store, shown, guest, later)
    }
  })
}
