import pLimit from 'p-limit'
import { BADGE_AWARD } from '../../core/attest/collections.ts'
import type { Evidence } from '../../core/attest/evidence.ts'
import { type Offer, offerOf, readProof, verifyOffer } from '../../core/attest/offers.ts'
import { sameJson } from '../../core/json.ts'
import { RSVP } from '../../core/records/collections.ts'
import { subjectUriOf } from '../../store/commands/claims.ts'
import { recordsOf } from '../../store/confirmed.ts'
import type { Store } from '../../store/database.ts'
import { isLive } from '../../store/overlay.ts'
import type { OfferRow } from '../../store/rows.ts'

/** Anyone can address proofs to someone, and each costs requests to check. */
const MAX_FROM_OTHERS = 50

/** What may be a confirmation or badge for the account: its own signed records, then proofs addressed to it. */
async function candidatesFor(store: Store, account: string): Promise<Offer[]> {
  const held = (await recordsOf(store, account, [RSVP, BADGE_AWARD]))
    .filter(isLive)
    .filter(({ value }) => value.signatures)
  const proofs = (await store.records.where({ recipient: account }).toArray()).filter(isLive)
  const read = await Promise.all(
    proofs.map(async ({ did, uri, value }) => ({ did, offer: await readProof(uri, value) })),
  )
  const fromHosts = read.filter(({ did, offer }) => did === offer?.subject.host)
  const fromOthers = read.filter((each) => !fromHosts.includes(each)).slice(0, MAX_FROM_OTHERS)
  return [
    ...held.map(({ value }) => offerOf(account, value)),
    ...[...fromHosts, ...fromOthers].map(({ offer }) => offer),
  ].filter((offer) => offer !== undefined)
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

/** Keeps, for each event and badge, the offer that its host has signed, and drops those that no longer verify. */
export async function reviewOffers(store: Store, account: string, evidence: Evidence): Promise<void> {
  const known = new Map(
    (await store.offers.where({ recipient: account }).toArray()).map((row) => [row.subjectUri, row]),
  )
  const handed = [...known.values()].filter((row) => row.handed).map(({ offer }) => offer)
  const bySubject = Map.groupBy([...(await candidatesFor(store, account)), ...handed], subjectUriOf)
  await pLimit(4).map(new Set([...bySubject.keys(), ...known.keys()]), async (subjectUri) => {
    const best = await judge(bySubject.get(subjectUri) ?? [], known.get(subjectUri), evidence)
    await store.write(async () => {
      const row = await store.offers.get([account, subjectUri])
      const handedMeanwhile = !sameJson(row?.offer, known.get(subjectUri)?.offer)
      if (handedMeanwhile || !(await store.accounts.get(account))) return
      const next = best && { ...row, recipient: account, subjectUri, offer: best.offer, valid: best.valid }
      if (!sameJson(next, row)) await (next ? store.offers.put(next) : store.offers.delete([account, subjectUri]))
    })
  })
}
