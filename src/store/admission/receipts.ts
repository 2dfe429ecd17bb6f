// A confirmation is repeated in the owner's repository, where it reaches its guest without the Worker and outlasts it:
// as a public proof, or inside a sealed event.
import type { Ruling } from '../../domain/admission/decision.ts'
import { proofUri, writeConfirmedRsvp } from '../../domain/attest/offers.ts'
import { writeRemoteProof } from '../../domain/attest/sign.ts'
import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { isRsvpCollection, PROOF } from '../../domain/records/nsids.ts'
import { withGuestsNamed } from '../../domain/sealed/hide-guests.ts'
import { sealOf, withSealedConfirmations } from '../../domain/sealed/seal.ts'
import { compact, sameJson } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import type { Store } from '../engine/database.ts'
import { saveEvent } from '../event/save-event.ts'
import { type ShownEvent, showEvent } from '../event/shown-event.ts'
import type { GuestRecords } from '../guests/guest-records.ts'
import { inBatches } from '../outbox/batches.ts'
import { queueRecords, type RecordChange } from '../outbox/queue-records.ts'
import { isDiscreet } from '../rsvp/discreet.ts'

export interface Ruled extends GuestRecords {
  ruling: Ruling
}

/** It is over the version of the event that the guest answered. One whose answer is not public gets none. */
async function proofChange({ host, event, subject }: ShownEvent, { did, answer, proof, ruling }: Ruled) {
  const title = event.name
  if (ruling.outcome !== 'confirmed') return proof ? [{ uri: proof.uri, value: null, title }] : []
  const { subjectUri, subjectCid, createdAt = ruling.at } = answer ?? {}
  const version = subjectUri && subjectCid ? { uri: subjectUri, cid: subjectCid } : subject
  if (proof || !version || event.sealed || !answer || !isRsvpCollection(answer.collection)) return []
  const record = writeConfirmedRsvp(version, createdAt)
  const metadata = { $type: PROOF, recipient: did, record, decidedAt: writeInstant(ruling.at), limit: ruling.limit }
  const value = await writeRemoteProof(record, did, compact(metadata))
  return [{ uri: await proofUri(host, did, version.uri), value, title }]
}

/** Hashing cannot be done inside a transaction, so the proofs are made first. */
export const proofChanges = async (shown: ShownEvent, guests: Ruled[]): Promise<RecordChange[]> =>
  (await Promise.all(guests.map((guest) => proofChange(shown, guest)))).flat()

async function markInSealedEvent(store: Store, { uri, host }: ShownEvent, guests: Ruled[], now: number) {
  const base = (await showEvent(store, uri, host))?.value
  if (!base || !sealOf(base)) return
  const named = withGuestsNamed(
    inCurrentShape(base),
    guests.flatMap(({ answer }) => answer ?? []),
  )
  // The event's readers are not to learn of a host-only guest.
  const isIn = ({ ruling, answer }: Ruled) => ruling.outcome === 'confirmed' && !!answer && !isDiscreet(answer)
  const dids = (some: Ruled[]) => some.map(({ did }) => did)
  const leaving = dids(guests.filter(({ ruling }) => ruling.outcome !== 'confirmed'))
  const value = withSealedConfirmations(withSealedConfirmations(named, leaving, false), dids(guests.filter(isIn)), true)
  if (!sameJson(value, named)) await saveEvent(store, { account: host, value, editing: { eventUri: uri, base } }, now)
}

/** Call it inside a transaction. */
export async function queueReceipts(
  store: Store,
  shown: ShownEvent,
  { guests, proofs }: { guests: Ruled[]; proofs: RecordChange[] },
  now: number,
): Promise<void> {
  if (shown.event.sealed) await markInSealedEvent(store, shown, guests, now)
  if (proofs.length) await inBatches(store, () => queueRecords(store, shown.host, proofs, now))
}
