import { isValidDid } from '@atproto/syntax'
import { getPeopleRsvps, type RsvpView } from '../../atproto/api/index-api.ts'
import { getLatestRev, listRecords } from '../../atproto/repo/repo.ts'
import { BLOCK, FOLLOW } from '../../domain/records/nsids.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import type { GraphRow } from '../../store/engine/rows.ts'
import { applyAnswersOf } from '../../store/rsvp/guest-lists.ts'
import type { Network } from '../network.ts'

/** Thousands of follows take dozens of requests, and the stream brings their answers in between. */
const FRESH_FOR = 30 * MINUTE
const PEOPLE_PER_REQUEST = 100

async function fetchGraph(
  network: Network,
  did: string,
  known: GraphRow | undefined,
): Promise<Omit<GraphRow, 'fetchedAt'>> {
  const pds = await network.pdsOf(did)
  const rev = await getLatestRev(pds, did)
  if (known?.rev === rev) return known
  const subjects = async (collection: string) =>
    (await listRecords(pds, did, collection)).map(({ value }) => value.subject).filter((subject) => isValidDid(subject))
  const [follows, blocks] = await Promise.all([subjects(FOLLOW), subjects(BLOCK)])
  return { did, rev, follows: [...new Set(follows)], blocks }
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
  await store.write(
    ['accounts', 'graphs'],
    async () => (await store.accounts.get(did)) && store.graphs.put({ ...graph, fetchedAt: 0 }),
  )
  await applyAnswersOf(store, graph.follows, await fetchAnswers(network, graph.follows), askedAt)
  await store.write(['graphs'], () => store.graphs.update(did, { fetchedAt: askedAt }))
}
