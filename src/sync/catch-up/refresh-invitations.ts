import { getInvitations } from '../../atproto/api/invitations-api.ts'
import { HOUR } from '../../lib/time/instants.ts'
import { viewEvents } from '../../store/event/views.ts'
import { applyInvitations } from '../../store/invitation/invitations.ts'
import { Network } from '../network.ts'
import { vaultAs } from '../session/vault.ts'
import { refreshEvents } from './refresh-event.ts'

/** Fetches the invitations that an account has received, and those of their events that the device lacks. */
export async function refreshInvitations(network: Network, account: string): Promise<void> {
  const { store } = network
  const received = await getInvitations(vaultAs(network, account))
  await applyInvitations(store, { account }, received, network.now())
  const uris = [...new Set(received.invitations.map(({ eventUri }) => eventUri))]
  const [known, lists] = await Promise.all([viewEvents(store, uris, account), store.guestLists.bulkGet(uris)])
  const isTried = (i: number) => network.now() - (lists[i]?.refreshedAt ?? 0) < HOUR || lists[i]?.ended
  const lacking = uris.filter((uri, i) => !isTried(i) && !known.some((shown) => shown.uri === uri))
  if (lacking.length) await refreshEvents(network, lacking, { since: network.now(), rsvps: false })
}

export async function refreshSentInvitations(network: Network, account: string, eventUri: string): Promise<void> {
  const sent = await getInvitations(vaultAs(network, account), eventUri)
  await applyInvitations(network.store, { account, eventUri }, sent, network.now())
}
