// Anyone can address a proof to anyone, and checking one calls on its signer's server, which then knows that the
// person has the app open, and where. So only the proofs of people whom they have had to do with are checked unasked.
import { readPossibleSigners, subjectOf } from '../../domain/attest/authority.ts'
import { type ProofSummary, summariseProof } from '../../domain/attest/read-offer.ts'
import { BADGE_AWARD } from '../../domain/records/nsids.ts'
import { addressOf, canonicalEventUri } from '../../domain/records/uris.ts'
import type { Store } from '../../store/engine/database.ts'
import { isLive, type LiveRow, recordsOf } from '../../store/engine/records.ts'
import { involvedEventUris } from '../../store/event/calendar.ts'
import { copiesOfEvent } from '../../store/event/event-rows.ts'
import { eventRow } from '../../store/outbox/overlay.ts'
import { socialGraphOf, hides } from '../../store/people/social-graph.ts'

/** Badges that are neither claimed nor declined. Confirmations are bounded by the person's own calendar. */
const MAX_WAITING = 50
/** Proofs that are in neither list. As many as a catch-up fetches, so that it does not bring back what was dropped. */
const MAX_SPARE = 500

export type Proof = ProofSummary & { row: LiveRow; subjectUri: string }

export interface SiftedProofs {
  toCheck: Proof[]
  /** Badges that are checked when the person opens them. */
  onTap: Proof[]
}

/** Each signer's latest for each subject, newest first. */
async function proofsFor(store: Store, account: string): Promise<Proof[]> {
  const proofs = (await store.records.where({ recipient: account }).toArray()).filter(isLive).flatMap((row) => {
    const summary = summariseProof(row.uri, row.value)
    return summary ? { ...summary, row, subjectUri: canonicalEventUri(summary.subject.uri) } : []
  })
  const newestFirst = proofs.toSorted((a, b) => b.row.rev.localeCompare(a.row.rev))
  const bySlot = Map.groupBy(newestFirst, ({ signer, subjectUri }) => `${signer} ${subjectUri}`)
  return [...bySlot.values()].flatMap((alike) => alike.slice(0, 1))
}

/** Who may confirm guests at each event of the account's calendar. */
async function authoritiesOf(store: Store, account: string): Promise<Map<string, string[]>> {
  const entries = (await involvedEventUris(store, account)).map(async (eventUri) => {
    const event = eventRow(await copiesOfEvent(store, eventUri))
    return [eventUri, [addressOf(eventUri).repo, ...readPossibleSigners(event?.value)]] as [string, string[]]
  })
  return new Map(await Promise.all(entries))
}

/** Signers take turns, so that no one's flood buries another's proof. Those whom the person knows lead each turn. */
function inTurns(proofs: Proof[], isKnown: (proof: Proof) => boolean): Proof[] {
  const turns = [...Map.groupBy(proofs, ({ signer }) => signer).values()].flatMap((own) =>
    own.map((proof, turn) => ({ proof, rank: 2 * turn + Number(!isKnown(proof)) })),
  )
  return turns.toSorted((a, b) => a.rank - b.rank).map(({ proof }) => proof)
}

/** Sorts the proofs addressed to an account. Those of hidden people, and any beyond the cap, are in neither list. */
export function siftProofs(store: Store, account: string, declined: Set<string>): Promise<SiftedProofs> {
  return store.read(['records'], async () => {
    const proofs = await proofsFor(store, account)
    if (!proofs.length) return { toCheck: [], onTap: [] }
    const [authorities, graph] = await Promise.all([authoritiesOf(store, account), socialGraphOf(store, account)])
    const held = (await recordsOf(store, account, [BADGE_AWARD]))
      .filter(isLive)
      .flatMap(({ value }) => subjectOf(value) ?? [])
    const known = new Set([
      account,
      ...graph.follows,
      ...[...authorities.values()].flat(),
      ...held.map(({ host }) => host),
    ])
    const isKnown = ({ signer, subject }: Proof) => known.has(signer) && known.has(subject.host)

    const confirmations = proofs.filter(
      ({ collection, signer, subjectUri }) =>
        collection !== BADGE_AWARD && authorities.get(subjectUri)?.includes(signer),
    )
    const badges = proofs.filter(
      ({ collection, signer, subject }) =>
        collection === BADGE_AWARD && !hides(graph, signer) && !hides(graph, subject.host),
    )
    const settled = new Set([...declined, ...held.map(({ uri }) => uri)])
    const waiting = inTurns(
      badges.filter(({ subjectUri }) => !settled.has(subjectUri)),
      isKnown,
    ).slice(0, MAX_WAITING)
    const shown = [...badges.filter(({ subjectUri }) => settled.has(subjectUri)), ...waiting]
    return { toCheck: [...confirmations, ...shown.filter(isKnown)], onTap: shown.filter((proof) => !isKnown(proof)) }
  })
}

/** Nothing else bounds what the stream may address to someone. One that is dropped is still in the index. */
export async function dropSpareProofs(store: Store, account: string, { toCheck, onTap }: SiftedProofs): Promise<void> {
  const inUse = new Set([...toCheck, ...onTap].map(({ row }) => row.uri))
  const spare = await store.records
    .where({ recipient: account })
    .filter(({ uri }) => !inUse.has(uri))
    .sortBy('storedAt')
  const accounts = await store.accounts.toCollection().primaryKeys()
  // An account's own proofs are its guest lists.
  const dropped = spare.filter(({ did }) => !accounts.includes(did)).slice(0, -MAX_SPARE)
  if (dropped.length) await store.write(['records'], () => store.records.bulkDelete(dropped.map(({ uri }) => uri)))
}
