import { type KeyAccount, publishKey, requestKeyCode } from '../../atproto/identity/publish-key.ts'
import { signingKeyOf } from '../../domain/attest/crypto/did-key.ts'
import { generateKey, type SigningKey } from '../../domain/attest/crypto/keys.ts'
import { KEY_NAME } from '../../domain/attest/names.ts'
import { objectOf } from '../../lib/json.ts'
import { writeWithEviction } from '../../store/quota/quota.ts'
import type { Network } from '../network.ts'
import { openSession } from '../session/oauth.ts'
import { refreshedEvidence } from './evidence.ts'

/** The key waiting to be published. It is stored first, so that a published key can never be one that we lost. */
export async function unpublishedKey({ store }: Network, account: string): Promise<SigningKey> {
  const key = await generateKey()
  return writeWithEviction(store, ['signingKeys'], async () => {
    const known = await store.signingKeys.get([account, 'unpublished'])
    if (!known) await store.signingKeys.add({ account, purpose: 'unpublished', key })
    return known?.key ?? key
  })
}

/** Reads which key the account publishes. If that is the one being set up, it becomes the signing key. */
export async function refreshPublishedKey(network: Network, account: string): Promise<string | null> {
  const { store } = network
  const answer = await refreshedEvidence(network, 0)({ kind: 'didDocument', id: account })
  if (answer.status !== 'found') throw new Error(`The DID document of ${account} could not be read`)
  const published = signingKeyOf(objectOf(answer.value), `#${KEY_NAME}`)
  await writeWithEviction(store, ['signingKeys'], async () => {
    const waiting = await store.signingKeys.get([account, 'unpublished'])
    if (!waiting || waiting.key.did !== published) return
    await store.signingKeys.delete([account, 'unpublished'])
    await store.signingKeys.put({ ...waiting, purpose: 'signing' })
  })
  return published ?? null
}

async function keyAccount(network: Network, did: string): Promise<KeyAccount> {
  return { did, pds: await openSession(network, did), directory: await network.directory() }
}

/** Has the PDS email a code. `replaces` is the published key that the person has agreed to retire. */
export async function askForCode(network: Network, account: string, replaces: string | undefined): Promise<void> {
  const key = await unpublishedKey(network, account)
  await requestKeyCode(await keyAccount(network, account), { key: key.did, replaces })
}

export async function publishWithCode(
  network: Network,
  account: string,
  replaces: string | undefined,
  code: string,
): Promise<void> {
  const key = await unpublishedKey(network, account)
  await publishKey(await keyAccount(network, account), { key: key.did, replaces }, code)
  await refreshPublishedKey(network, account)
}
