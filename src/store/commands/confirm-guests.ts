import { makeProof, writeConfirmedRsvp } from '../../core/attest/offers.ts'
import type { Store } from '../database.ts'
import { changeDoor, type GuestBook } from '../guest-book.ts'
import { queueRecords } from '../own-records.ts'
import { keep } from '../room.ts'
import type { ShownEvent } from '../shown-event.ts'

/** Queues a public proof for each guest, over the version of the event that they answered. */
export async function confirmGuests(
  store: Store,
  shown: ShownEvent,
  book: GuestBook,
  dids: string[],
  now: number,
): Promise<void> {
  const { host, uri, event, subject } = shown
  const proofs = dids.flatMap((did) => {
    const { subjectUri, subjectCid, createdAt = now } = book.answers.get(did) ?? {}
    const version = subjectUri && subjectCid ? { uri: subjectUri, cid: subjectCid } : subject
    return version && !book.proofs.has(did) ? makeProof(writeConfirmedRsvp(version, createdAt), did, host) : []
  })
  const changes = (await Promise.all(proofs)).map((made) => ({ uri: made.uri, value: made.proof, title: event.name }))
  await keep(store, async () => {
    await queueRecords(store, host, changes, now)
    if (dids.some((did) => book.door.declined.includes(did))) {
      await changeDoor(store, host, uri, ({ declined }) => ({
        declined: declined.filter((did) => !dids.includes(did)),
      }))
    }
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

/** Withdraws a guest's confirmation, if they have one, and takes them out of the queue on this device. */
export function declineGuest(
  store: Store,
  shown: ShownEvent,
  book: GuestBook,
  did: string,
  now: number,
): Promise<void> {
  return keep(store, async () => {
    await withdrawConfirmations(store, shown, book, [did], now)
    await changeDoor(store, shown.host, shown.uri, ({ declined }) => ({ declined: [...new Set([...declined, did])] }))
  })
}
