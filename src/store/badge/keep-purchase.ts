import type { Discretion } from '../../domain/rsvp/discreet.ts'
import type { Store } from '../engine/database.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { answerEvent } from '../rsvp/answer.ts'
import { type Claim, claimTogether, holdOffer } from './claims.ts'

interface Purchase {
  account: string
  eventUri: string
  /** Verified already. */
  earned: Pick<Claim, 'offer' | 'title'>[]
  /** Who the buyer chose should see their answer. Null is everyone. */
  discretion: Discretion | null
}

/** Answers Going with a paid ticket. A badge would give a discreet buyer away, so theirs waits to be claimed. */
export function keepPurchase(store: Store, { account, eventUri, earned, discretion }: Purchase, now: number) {
  if (!discretion) return claimTogether(store, account, earned, now)
  return writeWithEviction(store, ['outbox', 'offers'], async () => {
    for (const { offer } of earned) await holdOffer(store, offer, true)
    await answerEvent(store, { account, eventUri, status: 'going', discretion }, now)
  })
}
