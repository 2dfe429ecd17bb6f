import { type DiscreetRsvpView, getDiscreetRsvps, putDiscreetRsvp } from '../../atproto/api/vault-api.ts'
import { type Service, XrpcError } from '../../atproto/xrpc.ts'
import { DISCREET_RSVP } from '../../domain/records/nsids.ts'
import { logged } from '../../lib/error-log.ts'
import { recordsOf } from '../../store/engine/records.ts'
import { answersBy } from '../../store/event/event-rows.ts'
import { prevailingRows, rsvpRows } from '../../store/outbox/overlay.ts'
import { applyDiscreet } from '../../store/rsvp/apply-discreet.ts'
import type { Network } from '../network.ts'
import { workerAs } from './service-token.ts'

const MAX_PAGES = 50

/** The Worker as one account. Its silence or rate limit counts as its own fault, and so holds back no other write. */
export const vaultAs = (network: Network, account: string): Service =>
  workerAs(network, account, async (url, init) => {
    const response = await network.index.fetch(url, init).catch(logged('reach the Worker'))
    if (!response || response.status === 429) throw new XrpcError(503, 'Unavailable', 'The Worker is not answering')
    return response
  })

/** Fetches an account's own discreet answers or, for an event that it hosts, the host-only ones. */
export async function fetchDiscreet(
  network: Network,
  account: string,
  eventUri?: string,
): Promise<{ isInvited?: boolean }> {
  const vault = vaultAs(network, account)
  let page = await getDiscreetRsvps(vault, eventUri)
  const { rev, isInvited } = page
  const rsvps: DiscreetRsvpView[] = [...page.rsvps]
  for (let pages = 1; page.cursor && pages < MAX_PAGES; pages++) {
    page = await getDiscreetRsvps(vault, eventUri, page.cursor)
    rsvps.push(...page.rsvps)
  }
  await applyDiscreet(network.store, eventUri ? { eventUri } : { did: account }, { rev, rsvps }, network.now())
  return { isInvited }
}

/** Has the Worker forget answers that a later public one replaced, as happens when that is given in another app. */
export async function dropSupersededDiscreet(network: Network, account: string): Promise<void> {
  const { store } = network
  for (const { uri, eventUri = '' } of rsvpRows(await recordsOf(store, account, [DISCREET_RSVP]))) {
    const [standing] = prevailingRows(await answersBy(store, eventUri, account))
    if (standing?.uri === uri) continue
    await putDiscreetRsvp(vaultAs(network, account), { eventUri })
    await store.write(['records'], () => store.records.delete(uri))
  }
}
