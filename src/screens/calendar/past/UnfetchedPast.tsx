import { useQuery } from '@tanstack/react-query'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { type AgendaPeriod, unfetchedPast } from '../../../store/event/views.ts'
import { fetchPast } from '../../../sync/catch-up/fill-calendar.ts'
import { network } from '../../../sync/device-network.ts'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { queries } from '../../../ui/state/queries.ts'

/** The period may have narrowed by the time that these have come. */
const AT_ONCE = 100

/** Fetches the past events of a period that is on show, and meanwhile says why some are missing. */
export function UnfetchedPast({ period }: { period: AgendaPeriod }) {
  const account = useAccount() ?? ''
  const uris = useStored(unfetchedPast, account, period)?.slice(0, AT_ONCE) ?? []
  const query = useQuery(
    {
      queryKey: ['past', account, uris],
      queryFn: () => fetchPast(network, account, uris).then(() => null),
      enabled: uris.length > 0,
      gcTime: 0,
    },
    queries,
  )
  return uris.length > 0 && <Awaiting query={query}>{null}</Awaiting>
}
