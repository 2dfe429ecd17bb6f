import { getFollowerKeys } from '../../atproto/api/vault-api.ts'
import { findRecordAbout } from '../../atproto/repo/repo.ts'
import { hasCode } from '../../atproto/xrpc.ts'
import { FOLLOW, SEALED_EVENT } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { rowsSeenBy } from '../../store/account/access.ts'
import { recordsOf } from '../../store/engine/records.ts'
import { addKeys } from '../../store/sealed/open-sealed.ts'
import type { Network } from '../network.ts'
import { vaultAs } from '../session/vault.ts'

/** Asks the Worker for a host's keys, if the device has an event for followers that the account, by default the current one, cannot open. */
export async function fetchFollowerKeys(network: Network, host: string, follower?: string): Promise<void> {
  const { store } = network
  const account = follower ?? (await store.setting('account'))
  if (!account) return
  const rows = await rowsSeenBy(store, account, await recordsOf(store, host, [SEALED_EVENT]))
  if (!rows.some((row) => row.unopened && !row.deleted && row.envelope?.audience === 'followers')) return

  // The Worker cannot search a long list of follows, so it is shown where to look.
  const isOwn = host === account
  const follow = isOwn ? undefined : await findRecordAbout(await network.pdsOf(account), account, FOLLOW, host)
  if (!isOwn && !follow) return
  try {
    const { keys } = await getFollowerKeys(vaultAs(network, account), host, follow && addressOf(follow.uri).rkey)
    await addKeys(
      store,
      keys.map((key) => ({ host, key, opens: 'events', holders: [account] })),
    )
  } catch (error) {
    if (!hasCode(error, 'NotAFollower')) throw error
  }
}
