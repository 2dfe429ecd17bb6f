import { subjectOf } from '../../domain/attest/authority.ts'
import { evidenceKey } from '../../domain/attest/evidence.ts'
import { BADGE_AWARD } from '../../domain/records/nsids.ts'
import type { Store } from '../engine/database.ts'
import type { OfferRow } from '../engine/signature-rows.ts'
import { shownRecords } from '../outbox/shown-records.ts'
import { socialGraphOf, hides } from '../people/social-graph.ts'

/** The badges offered to an account that it holds no sound copy of, declined ones included. */
export async function unclaimedBadges(store: Store, account: string | undefined): Promise<OfferRow[]> {
  const offers = await store.offers.where({ recipient: account ?? '' }).toArray()
  if (!account || !offers.length) return []
  const held = new Set((await shownRecords(store, account, BADGE_AWARD)).map(({ value }) => subjectOf(value)?.uri))
  const graph = await socialGraphOf(store, account)
  return offers.filter(
    ({ offer, subjectUri, renews }) =>
      offer.collection === BADGE_AWARD && (renews || !held.has(subjectUri)) && !hides(graph, offer.subject.host),
  )
}

/** A stranger's offer, of which nothing is fetched until the person opens it. */
export const isUnchecked = ({ valid, handed }: OfferRow): boolean => !valid && !handed

/** A badge's definition, as it was fetched from its owner when an award of it was verified. */
export async function badgeRecord(store: Store, uri: string): Promise<unknown> {
  const evidence = await store.evidence.get(evidenceKey({ kind: 'record', id: uri }))
  return evidence?.value ?? (await store.records.get(uri))?.value
}
