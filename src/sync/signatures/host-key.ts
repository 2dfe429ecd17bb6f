// A key can be replaced from any device or app, and only the account's DID document says so.
import { makeInlineOffer } from '../../domain/attest/offers.ts'
import type { Offer } from '../../domain/attest/read-offer.ts'
import { signerFor } from '../../domain/attest/sign.ts'
import type { JsonObject } from '../../lib/json.ts'
import { signingKeysOf } from '../../store/badge/signing-keys.ts'
import type { Network } from '../network.ts'
import { refreshedEvidence } from './evidence.ts'
import { waitBriefly } from './patience.ts'

/** If the device holds a key for the account, reads again which one the account publishes. */
export async function checkHostKey(network: Network, account: string, maxAge: number): Promise<void> {
  if ((await signingKeysOf(network.store, account)).holdsAny)
    await refreshedEvidence(network, maxAge)({ kind: 'didDocument', id: account })
}

/** Signs with the account's key, unless that turns out to be retired. With no signal, the last answer stands. */
export async function signAsHost(
  network: Network,
  account: string,
  record: JsonObject,
  recipient: string,
): Promise<Offer | undefined> {
  await waitBriefly(checkHostKey(network, account, 0))
  const { current } = await signingKeysOf(network.store, account)
  return current && makeInlineOffer(record, recipient, signerFor(account, current.key))
}
