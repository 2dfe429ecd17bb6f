import { can } from '../../domain/event/permissions.ts'
import { logged } from '../../lib/error-log.ts'
import { HOUR } from '../../lib/time/instants.ts'
import { viewEvents } from '../../store/event/views.ts'
import type { Network } from '../network.ts'
import { refreshTalks } from './refresh-person.ts'

/** Between fetches, the stream brings a host's new talks. */
const FRESH_FOR = HOUR

/** By host. A conference's own freshness would not do: its talks may have failed, or been cut off, after it came. */
const fetchedTimes = new WeakMap<Network, Map<string, number>>()

/** Fetches the talks of the conferences among some events. The account's own come with its other records. */
export async function fillTimetables(network: Network, account: string | undefined, uris: string[]): Promise<void> {
  const { store, now } = network
  const fetchedAt = fetchedTimes.get(network) ?? new Map<string, number>()
  fetchedTimes.set(network, fetchedAt)
  const staleBy = Math.max(now() - FRESH_FOR, (await store.setting('streamGapAt')) ?? 0)
  const conferences = (await viewEvents(store, uris, account)).filter(
    (shown) => shown.event.conference && !shown.removed && !can(account, 'edit', shown),
  )
  for (const host of new Set(conferences.map((shown) => shown.host))) {
    if ((fetchedAt.get(host) ?? 0) > staleBy) continue
    await refreshTalks(network, host).then(() => fetchedAt.set(host, now()), logged('fetch a conference’s talks'))
  }
}
