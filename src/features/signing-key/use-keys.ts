import { KEY_NAME } from '../../core/attest/collections.ts'
import { signingKeyOf } from '../../core/attest/did-key.ts'
import type { SigningKey } from '../../core/attest/keys.ts'
import { objectOf } from '../../core/json.ts'
import { device } from '../../store/device.ts'
import { evidenceKey } from '../../sync/signatures/evidence.ts'
import { useLive } from '../../ui/use-live.ts'

/** The account's signing key on this device, and the one that its DID document listed when last read. */
export function useKeys(account: string) {
  return useLive(['keys', account], async () => {
    const document = await device.evidence.get(evidenceKey({ kind: 'didDocument', id: account }))
    const published = document && signingKeyOf(objectOf(document.value), `#${KEY_NAME}`)
    const held = (await device.signingKeys.where({ account }).toArray()).filter(({ purpose }) => purpose !== 'pass')
    return {
      known: !!document,
      published,
      current: held.find(({ key }) => key.did === published),
      hasRetired: held.some(({ purpose }) => purpose === 'signing'),
    }
  })
}

/** The key with which this device can sign for the account, if it holds the published one. */
export const useSigningKey = (account: string): SigningKey | undefined => useKeys(account)?.current?.key
