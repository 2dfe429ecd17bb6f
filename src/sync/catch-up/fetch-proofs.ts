import { getProofs } from '../../atproto/api/index-api.ts'
import { ingest } from '../../store/engine/ingest.ts'
import type { Network } from '../network.ts'

const MAX_PAGES = 5

/** Fetches the proofs addressed to an account. One that has been withdrawn is found out when it is verified. */
export async function fetchProofsFor({ store, index, now }: Network, account: string): Promise<void> {
  let cursor: string | undefined
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const page = await getProofs(index, account, cursor)
    const updates = page.proofs.map(({ uri, rev, cid, value }) => ({ uri, rev, record: { cid, value } }))
    await store.write(
      ['records'],
      async () => (await store.accounts.get(account)) && ingest(store, updates, 'index', now()),
    )
    cursor = page.cursor
    if (!cursor) return
  }
}
