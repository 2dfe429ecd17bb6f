import { getCoHostedEvents } from '../../atproto/api/co-hosts-api.ts'
import { can } from '../../domain/event/permissions.ts'
import { EVENT, SEALED_EVENT } from '../../domain/records/nsids.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { logged } from '../../lib/error-log.ts'
import { HOUR } from '../../lib/time/instants.ts'
import { acceptNewDates } from '../../store/admission/co-hosting.ts'
import type { EventView } from '../../store/event/event-view.ts'
import { mirror } from '../catch-up/reconcile.ts'
import { ingestIndexed } from '../catch-up/refresh-event.ts'
import type { Network } from '../network.ts'

/** When each series' dates were last fetched, since the page was opened. In between, the stream brings new ones. */
const fetchedAt = new WeakMap<Network, Map<string, number>>()

/** Puts in a co-host's calendar the other dates of each series that they have accepted. */
export async function keepSeriesAccepted(network: Network, calendar: EventView[]): Promise<void> {
  const times = fetchedAt.get(network) ?? new Map<string, number>()
  fetchedAt.set(network, times)
  const accepted = calendar.filter((date) => date.answer.hosting && can(date.viewer, 'host', date))
  for (const [series, [date]] of Map.groupBy(accepted, ({ event }) => event.series?.uri)) {
    if (!series || !date) continue
    if (network.now() - (times.get(series) ?? 0) > HOUR) {
      await mirror(network, date.host, [date.event.sealed ? SEALED_EVENT : EVENT]).then(
        () => times.set(series, network.now()),
        logged('fetch the dates of a series'),
      )
    }
    await acceptNewDates(network.store, date, network.now())
  }
}

/** Fetches the listed events that name an account as a co-host, and gives their URIs. */
export async function fetchInvitations(network: Network, did: string): Promise<string[]> {
  const { events } = await getCoHostedEvents(network.index, { did, limit: 100 })
  await ingestIndexed(network, events)
  return events.map(({ uri }) => canonicalEventUri(uri))
}
