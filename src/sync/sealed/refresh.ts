import { readCoHosts } from '../../domain/event/permissions.ts'
import { addressOf, sealedUri } from '../../domain/records/uris.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { logged } from '../../lib/error-log.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { currentAccount, rowsAbout } from '../../store/account/access.ts'
import { refreshGuests } from '../catch-up/refresh-guests.ts'
import type { Network } from '../network.ts'
import { fetchFollowerKeys } from './follower-keys.ts'
import { fetchSealedRecords } from './guest-records.ts'
import { fetchSealedPicture } from './pictures.ts'

/** Fetches what goes with a sealed event that has just been read: its key if it is for followers, picture, answers and notes. */
export async function refreshSealed(network: Network, eventUri: string): Promise<void> {
  const { store } = network
  const host = addressOf(eventUri).repo
  const refreshedAt = network.now()
  const account = await currentAccount(store)
  const stored = async () => (await rowsAbout(store, eventUri, account)).find(({ uri }) => uri === sealedUri(eventUri))
  if ((await stored())?.unopened) await fetchFollowerKeys(network, host)
  const { value, picture } = (await stored()) ?? {}
  const seal = sealOf(value)
  const known = await store.guestLists.get(eventUri)
  if (!seal) return

  const createdAt = readInstant(value?.createdAt)
  // The event is still worth showing without either.
  const [answers] = await Promise.all([
    fetchSealedRecords(network, { uri: eventUri, hosts: readCoHosts(value), createdAt }, seal, known).catch(
      logged('fetch the sealed answers'),
    ),
    picture && fetchSealedPicture(network, host, picture.cid).catch(logged('fetch a sealed picture')),
    // Only then may some of its answers be ones that the index has always known.
    seal.wasPublic &&
      refreshGuests(network, { eventUri, refreshedAt }, { isCountedHere: true }).catch(logged('fetch the guests')),
  ])
  const list = { eventUri, refreshedAt, complete: !!known?.complete, search: known?.search, ...answers }
  // The list names a key, which a sign-out may have removed meanwhile.
  await store.write(['guestLists'], async () => {
    const { following } = (seal.wasPublic && (await store.guestLists.get(eventUri))) || {}
    if ((await stored())?.value) await store.guestLists.put({ ...list, following })
  })
}
