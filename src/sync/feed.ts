import { getChanges } from '../atproto/index-api.ts'
import { XrpcError } from '../atproto/xrpc.ts'
import { applyChanges } from '../store/cards.ts'
import type { Network } from './network.ts'

/** Reads the index's feed of cards to its end. Each page is usable as soon as it is stored. */
export async function pullFeed({ store, index, now }: Network): Promise<void> {
  for (let more = true; more; ) {
    const cursor = (await store.setting('feed'))?.cursor
    const page = await getChanges(index, cursor).catch(async (error: unknown) => {
      // A cursor that the index no longer understands would otherwise stop the feed for good.
      if (!cursor || !(error instanceof XrpcError) || error.status !== 400) throw error
      return { ...(await getChanges(index)), reset: true }
    })
    await applyChanges(store, page, cursor, now())
    more = page.more
  }
}
