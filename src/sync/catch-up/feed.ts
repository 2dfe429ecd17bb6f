import { type ChangesPage, getChanges } from '../../atproto/api/index-api.ts'
import { type Service, XrpcError } from '../../atproto/xrpc.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { applyChanges } from '../../store/discover/card-changes.ts'
import type { Network } from '../network.ts'

const MAX_PAGES_AT_ONCE = 4

async function fetchPage(index: Service, cursor: string | undefined): Promise<ChangesPage> {
  try {
    return await getChanges(index, cursor)
  } catch (error) {
    // A cursor that the index no longer understands would otherwise stop the feed for good.
    if (!cursor || !(error instanceof XrpcError) || error.status !== 400) throw error
    return { ...(await getChanges(index)), reset: true }
  }
}

/** Two consecutive pages as one. */
function joined(first: ChangesPage, second: ChangesPage): ChangesPage {
  if (second.reset) return second
  const superseded = new Set([...second.removed, ...second.cards.map(({ uri }) => uri)].map(canonicalEventUri))
  return {
    ...second,
    reset: first.reset,
    cards: [...first.cards.filter(({ uri }) => !superseded.has(canonicalEventUri(uri))), ...second.cards],
    removed: [...first.removed, ...second.removed],
    people: [...Map.groupBy([...first.people, ...second.people], ({ did }) => did)].map(([did, [earlier, later]]) => ({
      did,
      ...earlier,
      ...later,
    })),
  }
}

/** Reads the index's feed of cards to its end. Storing rewrites every pack, so after the first page it takes several. */
async function readFeed(network: Network): Promise<void> {
  const { store, index, now } = network
  let labelsVersion: string | undefined
  for (let pages = 1, more = true; more; pages = Math.min(pages * 2, MAX_PAGES_AT_ONCE)) {
    const cursor = (await store.setting('feed'))?.cursor
    let page = await fetchPage(index, cursor)
    for (let fetched = 1; fetched < pages && page.more; fetched++)
      page = joined(page, await fetchPage(index, page.cursor))
    await applyChanges(store, page, cursor, now())
    more = page.more
    labelsVersion = page.labelsVersion
  }
  if (labelsVersion === (await store.setting('restrictions'))?.version) return
  // Many networks have none, and so never load the code.
  if (labelsVersion) await (await import('./refresh-restrictions.ts')).refreshRestrictions(network)
  else await store.setSetting('restrictions', undefined)
}

/** One reader at a time, or two tabs would each download it all. */
export const pullFeed = async (network: Network): Promise<void> =>
  navigator.locks.request('muster-feed', () => readFeed(network))
