// The stream brings public answers and never discreet ones, so of a switch between the two a device sees only half.
// A guest list that may have missed the other half is put in doubt, until `Recounter` has asked the index.
import type { EventCard } from '../../domain/event/card.ts'
import { isRsvpCollection } from '../../domain/records/nsids.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { discreetRsvpUri } from '../../domain/rsvp/discreet.ts'
import { RSVP_STATUSES } from '../../domain/rsvp/rsvp.ts'
import type { Arrivals, Store } from '../engine/database.ts'
import { exists, isLive } from '../engine/records.ts'
import type { GuestListRow } from '../engine/rows.ts'
import { heldAnswers } from './held-answers.ts'

export const doubtedLists = (store: Store): Promise<GuestListRow[]> =>
  store.guestLists.filter(({ doubts }) => !!doubts).toArray()

/** Call it inside a transaction. */
export async function doubt(store: Store, eventUri: string): Promise<void> {
  const list = await store.guestLists.get(eventUri)
  if (list) await store.guestLists.update(eventUri, { doubts: (list.doubts ?? 0) + 1 })
}

/** Ends the doubts that a list had when it was read, unless there have been more since. */
export function endDoubts(store: Store, { eventUri, doubts }: GuestListRow): Promise<void> {
  return store.write(['guestLists'], async () => {
    if ((await store.guestLists.get(eventUri))?.doubts === doubts)
      await store.guestLists.update(eventUri, { doubts: undefined })
  })
}

/** A public answer that leaves may have gone to the Worker. One that arrives can have come only from among those there. */
export async function doubtAfterAnswers(store: Store, { stored, source }: Arrivals): Promise<void> {
  const flipped = source === 'export' ? [] : stored.filter(({ before, after }) => exists(before) !== exists(after))
  const answers = flipped.map(({ after }) => after).filter(({ collection }) => isRsvpCollection(collection))
  if (!answers.length) return
  const byEvent = Map.groupBy(answers, ({ eventUri = '' }) => eventUri)
  for (const list of await store.guestLists.bulkGet([...byEvent.keys()])) {
    if (!list) continue
    const { eventUri, unseen } = list
    const rows = byEvent.get(eventUri) ?? []
    const mayBeSwitch =
      rows.some(({ deleted }) => deleted) ||
      RSVP_STATUSES.some((status) => unseen?.[status]) ||
      (await store.records.bulkGet(rows.map(({ did }) => discreetRsvpUri(did, eventUri)))).some(isLive)
    if (mayBeSwitch) await doubt(store, eventUri)
  }
}

/** Discreet answers that come and go with no public half show only in the feed's counts. */
export async function doubtAfterCards(store: Store, cards: EventCard[]): Promise<void> {
  if (!cards.length) return
  const lists = new Map((await store.guestLists.toArray()).map((list) => [list.eventUri, list]))
  for (const card of cards) {
    const list = lists.get(canonicalEventUri(card.uri))
    // Until a list has counts of its own, it shows the card's.
    if (!list?.complete && !list?.reported) continue
    const { eventUri, complete, reported, unseen } = list
    const held = complete && (await heldAnswers(store, eventUri)).answers
    const differs = (status: 'going' | 'interested') =>
      (card[status] ?? 0) !== (held ? held[status] + (unseen?.[status] ?? 0) : reported?.[status])
    if (differs('going') || differs('interested')) await doubt(store, eventUri)
  }
}
