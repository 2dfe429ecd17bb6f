import { writePassKey } from '../../domain/admission/pass-key.ts'
import { generateDeviceKey, type SigningKey } from '../../domain/attest/crypto/keys.ts'
import type { Evidence } from '../../domain/attest/evidence.ts'
import { BADGE_DEFINITION, PASS_KEY } from '../../domain/records/nsids.ts'
import { recordUri } from '../../domain/records/uris.ts'
import { badgesFor } from '../../store/badge/badges.ts'
import type { Store } from '../../store/engine/database.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { queueRecords } from '../../store/outbox/queue-records.ts'
import { shownRecords } from '../../store/outbox/shown-records.ts'
import { writeWithEviction } from '../../store/quota/quota.ts'
import { mirror } from '../catch-up/reconcile.ts'
import type { Network } from '../network.ts'

/** This device's key for passes, made on the first call. Queues the record of its public half if that never went. */
export async function passKeyOf(store: Store, account: string, now: number): Promise<SigningKey> {
  const stored = async () => (await store.signingKeys.get([account, 'pass']))?.key
  const key = (await stored()) ?? (await generateDeviceKey())
  const { rkey, record } = await writePassKey(key.did, now)
  const uri = recordUri({ repo: account, collection: PASS_KEY, rkey })
  return writeWithEviction(store, ['signingKeys', 'outbox'], async () => {
    const known = await stored()
    if (known && known.did !== key.did) return known
    if (!known) await store.signingKeys.add({ account, purpose: 'pass', key })
    // A record that was published and then deleted has a row, and stays deleted: that is how a lost phone is voided.
    const isQueued = (await shownRecords(store, account, PASS_KEY)).some((shown) => shown.uri === uri)
    if (!isQueued && !(await store.records.get(uri)))
      await queueRecords(store, account, [{ uri, value: record, title: '' }], now)
    return key
  })
}

/** Fetches what it takes to verify a badge that the host signs at the door, where there may be no signal. */
export async function prepareForDoor(network: Network, { host, uri }: ShownEvent, evidence: Evidence): Promise<void> {
  await Promise.all([evidence({ kind: 'didDocument', id: host }), mirror(network, host, [BADGE_DEFINITION])])
  const forThisEvent = await badgesFor(network.store, uri)
  await Promise.all(forThisEvent.map((badge) => evidence({ kind: 'record', id: badge.uri })))
}
