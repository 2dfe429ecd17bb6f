// How commands and the sync read an event's guests.
import { type Admission, admissionOf } from '../../domain/admission/guest-list.ts'
import { admittingEvent, type GuestBook, guestBookFrom } from '../admission/guest-book.ts'
import type { Store } from '../engine/database.ts'
import { factsAndTally } from '../event/shown-event.ts'
import { asCandidate, type GuestLine } from './guest-line.ts'
import { digestOf, linesIn, packOf, PACKS, storedLines, storedTallies, type Viewed } from './guest-packs.ts'

export function storedLine(store: Store, event: Viewed, did: string): Promise<GuestLine | undefined> {
  return store.read(['views'], async () => {
    const packs = (await storedTallies(store, event))?.tallies.length ?? 1
    const pack = await store.views.get([PACKS, event.viewer, event.uri, packOf(did, packs)])
    return linesIn(pack).find((line) => line.did === did)
  })
}

/** It changes when any guest does. */
export const digestOfGuests = async (store: Store, event: Viewed): Promise<string> =>
  String((await storedTallies(store, event))?.digests ?? digestOf(await storedLines(store, event)))

/** As it stood when the present transaction began. */
export const guestBookOf = (store: Store, event: Viewed): Promise<GuestBook> =>
  store.read(['records'], async () => {
    const [{ facts, tally }, lines] = await Promise.all([
      factsAndTally(store, event.uri, event.viewer),
      storedLines(store, event),
    ])
    return guestBookFrom(admittingEvent(facts, tally), lines)
  })

/** Whether one guest may come in. The others are read only if they could have taken that guest's place. */
export const admissionOfGuest = (store: Store, viewed: Viewed, did: string): Promise<Admission | undefined> =>
  store.read(['records'], async () => {
    const [{ facts, tally }, line] = await Promise.all([
      factsAndTally(store, viewed.uri, viewed.viewer),
      storedLine(store, viewed, did),
    ])
    if (!line) return undefined
    const event = admittingEvent(facts, tally)
    const alone = admissionOf(event, [asCandidate(line)], did)
    const hasRoom = tally.places + (event.placesUnseen ?? 0) <= (event.terms?.capacity ?? Infinity)
    if (alone?.standing === 'confirmed' ? hasRoom : alone?.standing !== 'pending') return alone
    return admissionOf(event, (await storedLines(store, viewed)).map(asCandidate), did)
  })
