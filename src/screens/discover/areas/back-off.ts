import { isBusy } from '../../../lib/busy.ts'
import { DOWNLOAD_LIMIT } from '../../../lib/geo/tiles.ts'
import { objectOf } from '../../../lib/json.ts'
import { MINUTE, SECOND } from '../../../lib/time/instants.ts'

const FIRST_WAIT = 2 * SECOND
const TRIES_EACH = 3
/** After this many waits with nothing fetched between them, the provider is left alone. */
const MAX_WAITS = 4
/** Nobody watches a progress bar stand still for longer. */
const LONGEST_WAIT = 2 * MINUTE

export interface Patience {
  signal: AbortSignal
  /** Resolves after this long, or as soon as `signal` aborts. */
  wait: (duration: number) => Promise<void>
}

/**
 * Fetches each item, as few at once as the provider allows. Any failure makes all of them wait, since a 429 without
 * CORS headers looks like a lost signal. It gives the last error, and leaves out whatever it had to give up on.
 */
export async function fetchWithBackOff<Item>(
  items: Item[],
  fetchOne: (item: Item) => Promise<void>,
  { signal, wait }: Patience,
): Promise<unknown> {
  const queue = items.map((item) => ({ item, tries: 0 }))
  let lastError: unknown
  for (let waits = 0; queue.length && !signal.aborted; ) {
    const errors: unknown[] = []
    const work = async () => {
      for (let next; !errors.length && !signal.aborted && (next = queue.shift()); ) {
        try {
          await fetchOne(next.item)
          waits = 0
        } catch (error) {
          errors.push((lastError = error))
          // Being told to slow down says nothing against the item.
          if (isBusy(error) || ++next.tries < TRIES_EACH) queue.unshift(next)
        }
      }
    }
    await Promise.all(Array.from({ length: DOWNLOAD_LIMIT.parallel }, work))
    const asked = errors.map((error) => Number(objectOf(error).retryAfter) || 0)
    const duration = Math.max(FIRST_WAIT * 2 ** waits, ...asked)
    if (!queue.length || signal.aborted || ++waits > MAX_WAITS || duration > LONGEST_WAIT) break
    await wait(duration)
  }
  return lastError
}
