import pLimit from 'p-limit'
import type { Evidence } from '../../domain/attest/evidence.ts'
import { isClaimed, readProof, verifyOffer } from '../../domain/attest/offers.ts'
import { type Offer, offerOf } from '../../domain/attest/read-offer.ts'
import { BADGE_AWARD, RSVP } from '../../domain/records/nsids.ts'
import { compact, sameJson } from '../../lib/json.ts'
import { rowAbout, subjectUriOf } from '../../store/badge/claims.ts'
import type { Store } from '../../store/engine/database.ts'
import { isLive, recordsOf } from '../../store/engine/records.ts'
import type { OfferRow } from '../../store/engine/signature-rows.ts'
import { shownRecords } from '../../store/outbox/shown-records.ts'
import { socialGraphOf, hides } from '../../store/people/social-graph.ts'
import { dropSpareProofs, type Proof, siftProofs } from './sift-proofs.ts'

type Judged = Pick<OfferRow, 'offer' | 'valid'>

/** The account's own signed records, with the awards that it has claimed and not yet sent. */
async function heldBy(store: Store, account: string): Promise<Offer[]> {
  const answers = (await recordsOf(store, account, [RSVP])).filter(isLive)
  return [...answers, ...(await shownRecords(store, account, BADGE_AWARD))]
    .filter(({ value }) => value.signatures)
    .flatMap(({ value }) => offerOf(account, value) ?? [])
}

async function offersIn(proofs: Proof[]): Promise<Offer[]> {
  const offers = await Promise.all(proofs.map(({ row }) => readProof(row.uri, row.value)))
  return offers.filter((offer) => offer !== undefined)
}

async function judge(offers: Offer[], known: OfferRow | undefined, evidence: Evidence): Promise<Judged | undefined> {
  let undecided = false
  for (const offer of offers) {
    const { kind } = await verifyOffer(offer, evidence)
    if (kind === 'host') return { offer, valid: true }
    undecided ||= kind === 'unavailable'
  }
  return undecided && known ? { offer: known.offer, valid: known.valid } : undefined
}

/** A stranger's offer keeps the verdict that it has, if any. */
function unchecked(offers: Offer[], known: OfferRow | undefined): Judged | undefined {
  if (known && offers.some((offer) => sameJson(offer, known.offer))) return { offer: known.offer, valid: known.valid }
  return offers[0] && { offer: offers[0], valid: false }
}

/** All that is on the device for one event or badge. */
interface Candidates {
  held: Offer[]
  offered: Offer[]
  fromStrangers: Offer[]
  known: OfferRow | undefined
}

export interface EvidenceSources {
  usual: Evidence
  /** For a held record that has a rival, since a host who signs again has often just ended the first signature. */
  latest: Evidence
}

async function choose(
  { held, offered, fromStrangers, known }: Candidates,
  { usual, latest }: EvidenceSources,
): Promise<(Judged & Pick<OfferRow, 'renews'>) | undefined> {
  const isNew = (offer: Offer) => !held.some(({ record }) => isClaimed(offer, record))
  const handed = known?.handed && isNew(known.offer) ? [known.offer] : []
  const rivals = [...handed, ...offered.filter(isNew)]
  const unasked = fromStrangers.filter((offer) => isNew(offer) && !sameJson(offer, handed[0]))
  const evidence = held.length && rivals.length + unasked.length ? latest : usual

  const sound = await judge(held, undefined, evidence)
  if (sound) {
    // The device may have the only copy of a handed badge, and the one that is held may yet turn out to have lapsed.
    const spare = handed.filter(({ collection }) => collection === BADGE_AWARD)
    return (await judge(spare, known, evidence)) ?? sound
  }
  const best = (await judge([...rivals, ...held], known, evidence)) ?? unchecked(unasked, known)
  return best && held.length && isNew(best.offer) ? { ...best, renews: true } : best
}

/**
 * Keeps, for each event and badge, the offer that its host has signed, and drops those that no longer verify. A
 * stranger's badge is kept unchecked.
 */
export async function reviewOffers(store: Store, account: string, evidence: EvidenceSources): Promise<void> {
  const rows = await store.offers.where({ recipient: account }).toArray()
  const known = new Map(rows.map((row) => [row.subjectUri, row]))
  const declined = new Set(rows.filter((row) => row.declined).map(({ subjectUri }) => subjectUri))
  const { toCheck, onTap } = await siftProofs(store, account, declined)
  await dropSpareProofs(store, account, { toCheck, onTap })
  const own = Map.groupBy(await heldBy(store, account), subjectUriOf)
  const checkable = Map.groupBy(await offersIn(toCheck), subjectUriOf)
  const strangers = Map.groupBy(await offersIn(onTap), subjectUriOf)
  const graph = await socialGraphOf(store, account)
  const subjectUris = new Set([own, checkable, strangers, known].flatMap((bySubject) => [...bySubject.keys()]))
  await pLimit(4).map(subjectUris, async (subjectUri) => {
    const [held = [], offered = [], fromStrangers = []] = [own, checkable, strangers].map((map) => map.get(subjectUri))
    const before = known.get(subjectUri)
    // One that was handed over or claimed stays as it is, but its owner hears no more from this device.
    const kept = before?.handed ? before.offer : held[0]
    if (kept?.collection === BADGE_AWARD && hides(graph, kept.subject.host)) return
    const best = await choose({ held, offered, fromStrangers, known: before }, evidence)
    await store.write(['offers'], async () => {
      const row = await store.offers.get([account, subjectUri])
      const changedMeanwhile = !sameJson(row?.offer, before?.offer) || row?.renews !== before?.renews
      if (changedMeanwhile || !(await store.accounts.get(account))) return
      const next =
        best && compact({ ...rowAbout(best.offer, row), recipient: account, subjectUri, ...best, renews: best.renews })
      if (!sameJson(next, row)) await (next ? store.offers.put(next) : store.offers.delete([account, subjectUri]))
    })
  })
}
