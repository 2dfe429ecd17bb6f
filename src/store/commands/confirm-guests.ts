import { makeProof, writeConfirmedRsvp } from '../../core/attest/offers.ts'
import { isDeclined, withDeclined } from '../../core/door/declines.ts'
import { inCurrentShape } from '../../core/editing/current-shape.ts'
import type { Store } from '../database.ts'
import type { GuestBook } from '../guest-book.ts'
import { queueRecords } from '../own-records.ts'
import { keep } from '../room.ts'
import { type ShownEvent, showEvent } from '../shown-event.ts'
import { saveEvent } from './save-event.ts'

async function setGuestsDeclined(
  store: Store,
  { host, uri }: ShownEvent,
  dids: string[],
  declined: boolean,
  now: number,
) {
  const base = (await showEvent(store, uri, host))?.value
  if (!base) return
  const value = withDeclined(inCurrentShape(base), uri, dids, declined)
  if (dids.some((did) => isDeclined(base, uri, did) !== declined))
    await saveEvent(store, { account: host, value, editing: { eventUri: uri, base } }, now)
}

/** Queues a public proof for each guest, over the version of the event that they answered. */
export async function confirmGuests(
  store: Store,
  shown: ShownEvent,
  book: GuestBook,
  dids: string[],
  now: number,
): Promise<void> {
  const { host, event, subject } = shown
  const proofs = dids.flatMap((did) => {
    const { subjectUri, subjectCid, createdAt = now } = book.answers.get(did) ?? {}
    const version = subjectUri && subjectCid ? { uri: subjectUri, cid: subjectCid } : subject
    return version && !book.proofs.has(did) ? makeProof(writeConfirmedRsvp(version, createdAt), did, host) : []
  })
  const changes = (await Promise.all(proofs)).map((made) => ({ uri: made.uri, value: made.proof, title: event.name }))
  await keep(store, async () => {
    await setGuestsDeclined(store, shown, dids, false, now)
    await queueRecords(store, host, changes, now)
  })
}

export function withdrawConfirmations(
  store: Store,
  { host, event }: ShownEvent,
  book: GuestBook,
  dids: string[],
  now: number,
) {
  const changes = dids
    .flatMap((did) => book.proofs.get(did) ?? [])
    .map(({ uri }) => ({ uri, value: null, title: event.name }))
  return queueRecords(store, host, changes, now)
}

/** Withdraws a guest's confirmation, if they have one, and takes them out of the queue. */
export function declineGuest(
  store: Store,
  shown: ShownEvent,
  book: GuestBook,
  did: string,
  now: number,
): Promise<void> {
  return keep(store, async () => {
    // First, or the host's other device would see a free place and confirm them again.
    await setGuestsDeclined(store, shown, [did], true, now)
    await withdrawConfirmations(store, shown, book, [did], now)
  })
}

/** Undoes `declineGuest`, given the book from before it. The very same proof returns, since their record may point at it. */
export function reinstateGuest(
  store: Store,
  shown: ShownEvent,
  before: GuestBook,
  did: string,
  now: number,
): Promise<void> {
  const proof = before.proofs.get(did)
  return keep(store, async () => {
    if (proof)
      await queueRecords(store, shown.host, [{ uri: proof.uri, value: proof.value, title: shown.event.name }], now)
    await setGuestsDeclined(store, shown, [did], false, now)
  })
}
