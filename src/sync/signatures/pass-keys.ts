// A door checks a pass against the keys in its guest's own repository, which takes a few requests for each guest.
import pLimit from 'p-limit'
import { PASS_KEY } from '../../domain/records/nsids.ts'
import { countFailures } from '../../lib/error-log.ts'
import { HOUR } from '../../lib/time/instants.ts'
import { changeDoor, passHolders } from '../../store/admission/door.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { guestBookOf } from '../../store/guests/stored-guests.ts'
import { mirror } from '../catch-up/reconcile.ts'
import type { Network } from '../network.ts'

const PARALLEL_GUESTS = 6
/** Besides the confirmed guests whose keys it lacks, one round asks about this many. */
const MAX_OTHERS = 500

/** When each guest's keys were last fetched, since the page was opened. */
const fetchedAt = new WeakMap<Network, Map<string, number>>()

export interface PassKeyRound {
  /** A round that stops at this many leaves the door as ready as it was. */
  atMost?: number
  signal?: AbortSignal
  onProgress?: (progress: { done: number; total: number }) => void
}

export async function fetchPassKeysOf(network: Network, did: string): Promise<void> {
  await mirror(network, did, [PASS_KEY])
  fetchedAt.set(network, (fetchedAt.get(network) ?? new Map<string, number>()).set(did, network.now()))
}

/** All of a short list. Of a long one, first those who could not get in, and then whoever has waited longest. */
async function guestsDue(network: Network, shown: ShownEvent): Promise<string[]> {
  const [{ guests }, holders] = await Promise.all([guestBookOf(network.store, shown), passHolders(network.store)])
  if (guests.length <= MAX_OTHERS) return guests.map(({ did }) => did)
  const lastAsked = (did: string) => fetchedAt.get(network)?.get(did) ?? 0
  // The far end of a waitlist will not come to the door.
  const near = guests.filter(({ standing }) => standing !== 'confirmed' && standing !== 'declined').slice(0, MAX_OTHERS)
  const due = [...guests.filter(({ standing }) => standing === 'confirmed'), ...near].filter(
    ({ did }) => network.now() - lastAsked(did) > HOUR,
  )
  const { lacking = [], others = [] } = Object.groupBy(due, ({ did, standing }) =>
    standing === 'confirmed' && !holders.has(did) ? 'lacking' : 'others',
  )
  const longestFirst = others.toSorted((a, b) => lastAsked(a.did) - lastAsked(b.did))
  return [...lacking, ...longestFirst.slice(0, MAX_OTHERS)].map(({ did }) => did)
}

/** Fetches the guests' pass keys from their own PDSs, and gives the number that could not be reached. */
export async function fetchPassKeys(network: Network, shown: ShownEvent, round: PassKeyRound = {}): Promise<number> {
  const { atMost = Infinity, signal, onProgress } = round
  const preparedAt = network.now()
  const due = await guestsDue(network, shown)
  const asked = due.slice(0, atMost)
  const limit = pLimit(PARALLEL_GUESTS)
  let done = 0
  const fetchOne = async (did: string) => {
    signal?.throwIfAborted()
    await fetchPassKeysOf(network, did).finally(() => onProgress?.({ done: ++done, total: asked.length }))
  }
  const missed = await countFailures(
    'fetch a pass key',
    asked.map((did) => limit(fetchOne, did)),
  )
  signal?.throwIfAborted()
  if (asked.length === due.length && (!missed || missed < asked.length))
    await changeDoor(network.store, shown.viewer, shown.uri, () => ({ preparedAt }))
  return missed
}
