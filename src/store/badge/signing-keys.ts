import { signingKeyOf } from '../../domain/attest/crypto/did-key.ts'
import { evidenceKey } from '../../domain/attest/evidence.ts'
import { KEY_NAME } from '../../domain/attest/names.ts'
import { objectOf } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { KeyRow } from '../engine/signature-rows.ts'
import { writeWithEviction } from '../quota/quota.ts'

/** The account's signing key on this device, and the one that its DID document listed when last read. */
export async function signingKeysOf(store: Store, account: string) {
  const document = await store.evidence.get(evidenceKey({ kind: 'didDocument', id: account }))
  const published = document?.found ? signingKeyOf(objectOf(document.value), `#${KEY_NAME}`) : undefined
  const held = (await store.signingKeys.where({ account }).toArray()).filter(({ purpose }) => purpose !== 'pass')
  const current = held.find(({ key }) => key.did === published)
  return {
    known: !!document,
    published,
    current,
    holdsAny: held.length > 0,
    hasRetired: !!document && !current && held.some(({ purpose }) => purpose === 'signing'),
  }
}

/** Stores a key that has just been backed up, or has come from a backup. */
export const saveBackedUpKey = (store: Store, row: KeyRow) =>
  writeWithEviction(store, ['signingKeys'], () => store.signingKeys.put({ ...row, backedUp: true }))
