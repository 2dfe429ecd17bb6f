import type { Offer } from '../../domain/attest/read-offer.ts'
import type { Store } from '../engine/database.ts'

export const findOffer = async (store: Store, account: string, subjectUri: string): Promise<Offer | undefined> =>
  (await store.offers.get([account, subjectUri]))?.offer

/** Whether an offer waits to take the place of a signed record of the account's that no longer verifies. */
export const isRenewed = async (store: Store, account: string, subjectUri: string): Promise<boolean> =>
  !!(await store.offers.get([account, subjectUri]))?.renews
