import pLimit from 'p-limit'
import type { Evidence } from '../../domain/attest/evidence.ts'
import { readProof, verifyOffer } from '../../domain/attest/offers.ts'
import { type Offer, offerOf } from '../../domain/attest/read-offer.ts'
import { BADGE_AWARD, RSVP } from '../../domain/records/nsids.ts'
import { sameJson } from '../../lib/json.ts'
import { subjectUriOf } from '../../store/badge/claims.ts'
import type { Store } from '../../store/engine/database.ts'
import { isLive, recordsOf } from '../../store/engine/records.ts'
import type { OfferRow } from '../../store/engine/rows.ts'
import { socialGraphOf, hides } from '../../store/people/social-graph.ts'
import { dropSpareProofs, type Proof, siftProofs } from './sift-proofs.ts'

/** The account's own signed records. */
async function heldBy(store: Store, account: string): Promise<Offer[]> {
  return (await recordsOf(store, account, [RSVP, BADGE_AWARD]))
    .filter(isLive)
    .filter(({ value }) => value.signatures)
    .flatMap(({ value }) => offerOf(account, value) ?? [])
}

async function offersIn(proofs: Proof[]): Promise<Offer[]> {
  const offers = await Promise.all(proofs.map(({ row }) => readProof(row.uri, row.value)))
  return offers.filter((offer) => offer !== undefined)
}

async function judge(
  offers: Offer[],
  known: OfferRow | undefined,
  evidence: Evidence,
): Promise<Pick<OfferRow, 'offer' | 'valid'> | undefined> {
  let undecided = false
  for (const offer of offers) {
    const { kind } = await verifyOffer(offer, evidence)
    if (kind === 'host') return { offer, valid: true }
    undecided ||= kind === 'unavailable'
  }
  return undecided ? known : undefined
}

/** A stranger's offer keeps the verdict that it has, if any. */
function unchecked(offers: Offer[], known: OfferRow | undefined): Pick<OfferRow, 'offer' | 'valid'> | undefined {
  if (known && offers.some((offer) => sameJson(offer, known.offer))) return known
  return offers[0] && { offer: offers[0], valid: false }
}

/**
 * Keeps, for each event and badge, the offer that its host has signed, and drops those that no longer verify. A
 * stranger's badge is kept unchecked.
 */
export async function reviewOffers(store: Store, account: string, evidence: Evidence): Promise<void> {
  const rows = await store.offers.where({ recipient: account }).toArray()
  const known = new Map(rows.map((row) => [row.subjectUri, row]))
  const declined = new Set(rows.filter((row) => row.declined).map(({ subjectUri }) => subjectUri))
  const { toCheck, onTap } = await siftProofs(store, account, declined)
  await dropSpareProofs(store, account, { toCheck, onTap })
  const handed = rows.filter((row) => row.handed).map(({ offer }) => offer)
  const checkable = Map.groupBy(
    [...(await heldBy(store, account)), ...(await offersIn(toCheck)), ...handed],
    subjectUriOf,
  )
  const strangers = Map.groupBy(await offersIn(onTap), subjectUriOf)
  const graph = await socialGraphOf(store, account)
  await pLimit(4).map(new Set([...checkable.keys(), ...strangers.keys(), ...known.keys()]), async (subjectUri) => {
    const [offers = [], before] = [checkable.get(subjectUri), known.get(subjectUri)]
    // One that was handed over or claimed stays as it is, but its owner hears no more from this device.
    if (offers.some(({ collection, subject }) => collection === BADGE_AWARD && hides(graph, subject.host))) return
    const best = offers.length
      ? await judge(offers, before, evidence)
      : unchecked(strangers.get(subjectUri) ?? [], before)
    await store.write(['offers'], async () => {
      const row = await store.offers.get([account, subjectUri])
      const handedMeanwhile = !sameJson(row?.offer, before?.offer)
      if (handedMeanwhile || !(await store.accounts.get(account))) return
      const next = best && { ...row, recipient: account, subjectUri, offer: best.offer, valid: best.valid }
      if (!sameJson(next, row)) await (next ? store.offers.put(next) : store.offers.delete([account, subjectUri]))
    })
  })
}
