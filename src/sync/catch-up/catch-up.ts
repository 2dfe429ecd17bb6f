import { SERIES } from '../../domain/records/nsids.ts'
import { registry } from '../../domain/records/registry.ts'
import { finishAll, logError } from '../../lib/error-log.ts'
import { isLive, recordsOf } from '../../store/engine/records.ts'
import { hasInvitations } from '../../store/invitation/invitations.ts'
import { pruneIfDue } from '../../store/quota/prune.ts'
import type { Network } from '../network.ts'
import { pullFeed } from './feed.ts'
import { fetchProofsFor } from './fetch-proofs.ts'
import { fillCalendar } from './fill-calendar.ts'
import { reconcile } from './reconcile.ts'
import { refreshInvitations } from './refresh-invitations.ts'
import { refreshProfile } from './refresh-person.ts'
import { refreshSmallGraph, refreshSocialGraph } from './refresh-social-graph.ts'

/** It needs a sign-in, which may have ended; then it is for the outbox to say so. */
async function refreshPrivate(network: Network, account: string): Promise<void> {
  const { dropSupersededDiscreet, fetchDiscreet } = await import('../session/vault.ts')
  try {
    const { isInvited } = await fetchDiscreet(network, account)
    await dropSupersededDiscreet(network, account)
    if (isInvited || (await hasInvitations(network.store, account))) await refreshInvitations(network, account)
  } catch (error) {
    logError('fetch the discreet answers and invitations', error)
  }
}

async function topUpIfDue({ store, now }: Network, account: string): Promise<void> {
  // Most people host no series, and so never load the code for one.
  if (!(await recordsOf(store, account, registry.formsOf(SERIES))).some(isLive)) return
  await (await import('../../store/series/top-up.ts')).topUpSeries(store, account, now())
}

async function catchUpAccount(network: Network, account: string): Promise<void> {
  await finishAll([
    refreshProfile(network, account),
    refreshSocialGraph(network, account),
    fetchProofsFor(network, account),
    reconcile(network, account)
      .then(() => finishAll([topUpIfDue(network, account), refreshSmallGraph(network, account)]))
      .finally(() => fillCalendar(network, account)),
    refreshPrivate(network, account),
  ])
}

/** Fetches whatever the stream may have missed. Each part runs even if another fails; then it throws. */
export async function catchUp(network: Network, { onlyCalendar = false } = {}): Promise<void> {
  const { store } = network
  const account = await store.setting('account')
  await finishAll([
    ...(onlyCalendar ? [] : [network.refreshConfig(), pullFeed(network)]),
    account ? catchUpAccount(network, account) : fillCalendar(network, undefined),
  ]).finally(() => pruneIfDue(store, network.now()))
}
