import { subjectOf } from '../../domain/attest/authority.ts'
import { claimOffer, isClaimed } from '../../domain/attest/offers.ts'
import type { Offer } from '../../domain/attest/read-offer.ts'
import { BADGE_AWARD, RSVP } from '../../domain/records/nsids.ts'
import { addressOf, canonicalEventUri, recordUri } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import type { OfferRow } from '../engine/signature-rows.ts'
import { showEvent } from '../event/shown-event.ts'
import { inBatches } from '../outbox/batches.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { type ShownRecord, shownRecords } from '../outbox/shown-records.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { answerEvent, isAnswerPrivate } from '../rsvp/answer.ts'
import { isRenewed } from './stored-offers.ts'

export const subjectUriOf = ({ subject }: Offer): string => canonicalEventUri(subject.uri)

export async function heldAward(store: Store, did: string, badgeUri: string): Promise<ShownRecord | undefined> {
  return (await shownRecords(store, did, BADGE_AWARD)).find(({ value }) => subjectOf(value)?.uri === badgeUri)
}

/** The row, if it is about this very offer. How one came, and that it was declined, say nothing of the next. */
export const rowAbout = (offer: Offer, row: OfferRow | undefined): OfferRow | undefined =>
  row && (isClaimed(row.offer, offer.record) || isClaimed(offer, row.offer.record)) ? row : undefined

/**
 * Keeps an offer that came by link or QR code. One that cannot be checked does not displace one that has been, unless
 * that is an award which is safe in the person's repository.
 */
export function holdOffer(store: Store, offer: Offer, valid: boolean): Promise<void> {
  const [recipient, subjectUri] = [offer.recipient, subjectUriOf(offer)]
  return writeWithEviction(store, ['outbox', 'offers'], async () => {
    const known = await store.offers.get([recipient, subjectUri])
    if (!valid && known?.valid && !isClaimed(known.offer, (await heldAward(store, recipient, subjectUri))?.value))
      return
    await store.offers.put({ ...rowAbout(offer, known), recipient, subjectUri, offer, valid, handed: true })
  })
}

export async function setDeclined(
  store: Store,
  recipient: string,
  subjectUri: string,
  declined: boolean,
): Promise<void> {
  await store.write(['offers'], () => store.offers.update([recipient, subjectUri], { declined: declined || undefined }))
}

export interface Claim {
  offer: Offer
  title: string
  /**
   * For a place at an event where the person's answer is not public: whether it is to stay that way. Until they have
   * said, claiming throws `WouldPublishError`.
   */
  privately?: boolean
}

/** The confirmation stays on this device, where it still makes a pass, and the answer keeps its audience. */
async function keepPlacePrivately(store: Store, offer: Offer, now: number): Promise<void> {
  const [account, eventUri] = [offer.recipient, subjectUriOf(offer)]
  await holdOffer(store, offer, true)
  if ((await showEvent(store, eventUri, account))?.answer.status !== 'going')
    await answerEvent(store, { account, eventUri, status: 'going' }, now)
}

/** The hashing, which cannot be done inside a transaction, and then the step that can. */
async function prepareClaim(store: Store, account: string, { offer, title, privately }: Claim, now: number) {
  const subjectUri = subjectUriOf(offer)
  const held = await heldAward(store, account, subjectUri)
  const { rkey = '', record } = await claimOffer(offer, account, held?.value)
  const awardUri =
    offer.collection === RSVP ? undefined : (held?.uri ?? recordUri({ repo: account, collection: BADGE_AWARD, rkey }))
  const discretion = privately === false ? null : undefined
  const queue = async () => {
    await store.offers.update([account, subjectUri], { declined: undefined, renews: undefined })
    if (awardUri) await queueRecords(store, account, [{ uri: awardUri, value: record, title }], now)
    else if (privately && isAnswerPrivate(await showEvent(store, subjectUri, account)))
      await keepPlacePrivately(store, offer, now)
    else await answerEvent(store, { account, eventUri: subjectUri, status: 'going', offer, discretion }, now)
  }
  return { awardUri, queue }
}

/** Queues the signed record for the account's own repository, where twice is once. Gives the URI, for an award. */
export async function claim(
  store: Store,
  account: string,
  offer: Offer,
  title: string,
  now: number,
  privately?: boolean,
): Promise<string | undefined> {
  const { awardUri, queue } = await prepareClaim(store, account, { offer, title, privately }, now)
  await writeWithEviction(store, ['outbox', 'offers'], queue)
  return awardUri
}

/** Deletes an award. Its offer stays on the device as declined, so that it can be claimed again; a newer one waits on. */
export function unclaim(store: Store, { uri, value }: ShownRecord, title: string, now: number): Promise<void> {
  const account = addressOf(uri).repo
  return writeWithEviction(store, ['outbox', 'offers'], async () => {
    const subjectUri = subjectOf(value)?.uri ?? ''
    if (!(await isRenewed(store, account, subjectUri)))
      await store.offers.update([account, subjectUri], { declined: true, handed: true })
    await queueRecords(store, account, [{ uri, value: null, title }], now)
  })
}

/** Claims several verified offers, to be written in one commit. */
export async function claimTogether(store: Store, account: string, chosen: Claim[], now: number): Promise<void> {
  const steps = await Promise.all(chosen.map((each) => prepareClaim(store, account, each, now)))
  await writeWithEviction(store, ['outbox', 'offers'], () =>
    inBatches(store, async () => {
      for (const { offer } of chosen) await holdOffer(store, offer, true)
      for (const { queue } of steps) await queue()
    }),
  )
}
