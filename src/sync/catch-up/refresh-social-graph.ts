import { isValidDid } from '@atproto/syntax'
import { getPeopleRsvps, type RsvpView } from '../../atproto/api/index-api.ts'
import { getLatestRev, listRecords } from '../../atproto/repo/repo.ts'
import { BlockReader } from '../../atproto/social/blocks.ts'
import { BLOCK, FOLLOW } from '../../domain/records/nsids.ts'
import { logError } from '../../lib/error-log.ts'
import { sameJson } from '../../lib/json.ts'
import { DAY, MINUTE } from '../../lib/time/instants.ts'
import type { GraphRow } from '../../store/engine/rows.ts'
import { applyAnswersOf } from '../../store/rsvp/guest-lists.ts'
import type { Network } from '../network.ts'

/** Thousands of follows take dozens of requests, and the stream brings their answers in between. */
const FRESH_FOR = 30 * MINUTE
const PEOPLE_PER_REQUEST = 100

/** A list's owner changes it without a word to its subscribers. */
const LISTS_FRESH_FOR = DAY
/** Of a hundred members each. */
const MAX_LIST_REQUESTS = 100
/** Up to this many follows and blocks, reading them again takes few enough requests to do whenever they may have changed. */
const SMALL_GRAPH = 300

/** Lists that cannot be read stay as they were, and do not hold up the rest. */
async function fetchListed(network: Network, lists: string[], known: GraphRow['listed']): Promise<GraphRow['listed']> {
  if (!lists.length) return undefined
  if (known && sameJson(known.lists, lists) && network.now() - known.at < LISTS_FRESH_FOR) return known
  const dids = new Set<string>()
  const reader = new BlockReader(
    (did) => network.pdsOf(did),
    (requests) => requests < MAX_LIST_REQUESTS,
  )
  try {
    for await (const did of reader.membersOf(lists)) dids.add(did)
    return { lists, dids: [...dids], at: network.now() }
  } catch (error) {
    logError('read a block list', error)
    return { lists, dids: [...new Set([...(known?.dids ?? []), ...dids])], at: 0 }
  }
}

async function fetchGraph(
  network: Network,
  did: string,
  known: GraphRow | undefined,
): Promise<Omit<GraphRow, 'fetchedAt'>> {
  const pds = await network.pdsOf(did)
  const rev = await getLatestRev(pds, did)
  if (known?.rev === rev)
    return { ...known, listed: await fetchListed(network, known.listed?.lists ?? [], known.listed) }
  const subjects = async (collection: string) =>
    (await listRecords(pds, did, collection)).map(({ value }) => value.subject).filter((subject) => isValidDid(subject))
  const [follows, blocks, lists] = await Promise.all([
    subjects(FOLLOW),
    subjects(BLOCK),
    new BlockReader(
      async () => pds,
      () => true,
    ).listsOf(did),
  ])
  const listed = await fetchListed(network, lists, known?.listed)
  return {
    did,
    rev,
    follows: [...new Set(follows)],
    blocks,
    listed: listed && { ...listed, dids: listed.dids.filter((each) => each !== did) },
  }
}

function storeGraph({ store }: Network, graph: GraphRow): Promise<void> {
  return store.write(['accounts', 'graphs'], async () => {
    const { changedAtRev = '' } = (await store.graphs.get(graph.did)) ?? {}
    if ((await store.accounts.get(graph.did)) && graph.rev >= changedAtRev) await store.graphs.put(graph)
  })
}

/** Brings a block or a follow from another device or app, once the repository is seen to have moved on. */
export async function refreshSmallGraph(network: Network, did: string): Promise<void> {
  const [known, account] = await Promise.all([network.store.graphs.get(did), network.store.accounts.get(did)])
  if (!known || known.rev >= (account?.reconciledRev ?? '') || known.follows.length + known.blocks.length > SMALL_GRAPH)
    return
  await storeGraph(network, { ...(await fetchGraph(network, did, known)), fetchedAt: known.fetchedAt })
}

async function fetchAnswers({ index }: Network, dids: string[]): Promise<RsvpView[]> {
  const rsvps: RsvpView[] = []
  for (let start = 0; start < dids.length; start += PEOPLE_PER_REQUEST) {
    let cursor: string | undefined
    do {
      const page = await getPeopleRsvps(index, dids.slice(start, start + PEOPLE_PER_REQUEST), cursor)
      rsvps.push(...page.rsvps)
      cursor = page.cursor
    } while (cursor)
  }
  return rsvps
}

/** Reads whom an account follows and blocks from its PDS, and from the index what those it follows have answered. */
export async function refreshSocialGraph(network: Network, did: string): Promise<void> {
  const { store } = network
  const askedAt = network.now()
  const known = await store.graphs.get(did)
  if (known && Math.abs(askedAt - known.fetchedAt) < FRESH_FOR) return
  const graph = await fetchGraph(network, did, known)
  // Blocks apply at once, even if the index then fails.
  await storeGraph(network, { ...graph, fetchedAt: 0 })
  await applyAnswersOf(store, graph.follows, await fetchAnswers(network, graph.follows), askedAt)
  await store.write(['graphs'], () => store.graphs.update(did, { fetchedAt: askedAt }))
}
