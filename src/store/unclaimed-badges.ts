import { subjectOf } from '../core/attest/authority.ts'
import { BADGE_AWARD } from '../core/attest/collections.ts'
import { circleOf, hides } from './circle.ts'
import type { Store } from './database.ts'
import { shownRecords } from './own-records.ts'
import type { OfferRow } from './rows.ts'

/** The badges offered to an account that it does not hold, declined ones included. */
export async function unclaimedBadges(store: Store, account: string | undefined): Promise<OfferRow[]> {
  const offers = await store.offers.where({ recipient: account ?? '' }).toArray()
  if (!account || !offers.length) return []
  const held = new Set((await shownRecords(store, account, BADGE_AWARD)).map(({ value }) => subjectOf(value)?.uri))
  const circle = await circleOf(store, account)
  return offers.filter(
    ({ offer, subjectUri }) =>
      offer.collection === BADGE_AWARD && !held.has(subjectUri) && !hides(circle, offer.subject.host),
  )
}

/** A stranger's offer, of which nothing is fetched until the person opens it. */
export const isUnchecked = ({ valid, handed }: OfferRow): boolean => !valid && !handed
