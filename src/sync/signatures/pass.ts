import { readDefinition } from '../../core/attest/badges.ts'
import { BADGE_DEFINITION, PASS_KEY } from '../../core/attest/collections.ts'
import type { Evidence } from '../../core/attest/evidence.ts'
import { generateDeviceKey, type SigningKey } from '../../core/attest/keys.ts'
import { writePassKey } from '../../core/door/pass-key.ts'
import { recordUri } from '../../core/records/uris.ts'
import type { Store } from '../../store/database.ts'
import { queueRecords, shownRecords } from '../../store/own-records.ts'
import { keep } from '../../store/room.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import type { Network } from '../network.ts'
import { mirror } from '../reconcile.ts'

/** This device's key for passes. The first call makes it and queues the record that publishes its public half. */
export async function passKeyOf(store: Store, account: string, now: number): Promise<SigningKey> {
  const stored = async () => (await store.signingKeys.get([account, 'pass']))?.key
  const known = await stored()
  if (known) return known
  const key = await generateDeviceKey()
  const { rkey, record } = await writePassKey(key.did, now)
  return keep(store, async () => {
    const madeByAnotherTab = await stored()
    if (madeByAnotherTab) return madeByAnotherTab
    await store.signingKeys.add({ account, purpose: 'pass', key })
    await queueRecords(
      store,
      account,
      [{ uri: recordUri({ repo: account, collection: PASS_KEY, rkey }), value: record, title: '' }],
      now,
    )
    return key
  })
}

/** Fetches what it takes to verify a badge that the host signs at the door, where there may be no signal. */
export async function prepareForDoor(network: Network, { host, uri }: ShownEvent, evidence: Evidence): Promise<void> {
  await Promise.all([evidence({ kind: 'didDocument', id: host }), mirror(network, host, [BADGE_DEFINITION])])
  const badges = await shownRecords(network.store, host, BADGE_DEFINITION)
  const forThisEvent = badges.filter(({ value }) => readDefinition(value)?.eventUri === uri)
  await Promise.all(forThisEvent.map((badge) => evidence({ kind: 'record', id: badge.uri })))
}
