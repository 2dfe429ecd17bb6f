// The answers that the device holds, set against the index's counts.
import type { CountedEvent } from '../../atproto/api/index-api.ts'
import type { DiscreetCounts } from '../../atproto/api/vault-api.ts'
import { countAnswers, RSVP_STATUSES, type RsvpCounts } from '../../domain/rsvp/rsvp.ts'
import type { Store } from '../engine/database.ts'
import type { RecordRow } from '../engine/rows.ts'
import { viewersOf } from '../engine/views.ts'
import { storedTallies } from '../guests/guest-packs.ts'
import { type GuestTally, sumOf } from '../guests/guest-tally.ts'
import { prevailingRows } from '../outbox/overlay.ts'
import { decisionIn, isDiscreet } from './discreet.ts'

export type HeldAnswers = Pick<GuestTally, 'answers' | 'discreet'>
export type Counted = Pick<CountedEvent, 'rsvpCounts' | 'discreet'>

export function heldAmong(rows: RecordRow[]): HeldAnswers {
  const answers = prevailingRows(rows)
  const discreet = answers.filter(isDiscreet)
  const confirmed = discreet.filter((row) => decisionIn(row) === 'confirmed').length
  return { answers: countAnswers(answers), discreet: { ...countAnswers(discreet), confirmed } }
}

/** For all the device's accounts. A long list is not read: it counts as it stood when the transaction began. */
export async function heldAnswers(store: Store, uri: string): Promise<HeldAnswers> {
  for (const viewer of await viewersOf(store)) {
    const stored = await storedTallies(store, { uri, viewer })
    if (stored) return sumOf(stored.tallies)
  }
  return heldAmong(await store.records.where({ eventUri: uri }).toArray())
}

const less = (all: RsvpCounts, some: RsvpCounts): RsvpCounts => ({
  going: Math.max(0, all.going - some.going),
  interested: Math.max(0, all.interested - some.interested),
  notgoing: Math.max(0, all.notgoing - some.notgoing),
})

/** What is left of the index's figures once the discreet answers that the device holds are taken out. */
export const unseenOf = (reported: DiscreetCounts, { discreet }: HeldAnswers): DiscreetCounts => ({
  ...less(reported, discreet),
  confirmed: Math.max(0, reported.confirmed - discreet.confirmed),
})

/** Whether the index counts the public answers that the device holds. If not, one of the two is behind the stream. */
export const agreeOnPublic = (held: HeldAnswers, { rsvpCounts, discreet }: Counted): boolean =>
  RSVP_STATUSES.every(
    (status) => held.answers[status] - held.discreet[status] === rsvpCounts[status] - (discreet?.[status] ?? 0),
  )

/** Stores the index's counts with an event's list, and says whether they agree with the answers on the device. */
export function storeCounts(store: Store, eventUri: string, counted: Counted): Promise<boolean> {
  const { rsvpCounts, discreet } = counted
  return store.write(['guestLists'], async () => {
    const [list, held] = await Promise.all([store.guestLists.get(eventUri), heldAnswers(store, eventUri)])
    await store.guestLists.update(eventUri, {
      reported: rsvpCounts,
      unseen: discreet && unseenOf(discreet, held),
      overflow: list?.overflow && { ...list.overflow, lacking: less(rsvpCounts, held.answers) },
    })
    return !list?.complete || agreeOnPublic(held, counted)
  })
}
