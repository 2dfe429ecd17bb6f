import { isValidRecordKey } from '@atproto/syntax'
import { CalendarX } from 'lucide-react'
import { Navigate, useParams } from 'react-router'
import { EVENT, SEALED_EVENT, SERIES } from '../../../domain/records/nsids.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { recordUri } from '../../../domain/records/uris.ts'
import { dateToOpen } from '../../../domain/series/next-date.ts'
import { useAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { viewDates } from '../../../store/event/host-views.ts'
import { mirror } from '../../../sync/catch-up/reconcile.ts'
import { network } from '../../../sync/device-network.ts'
import { fetchFollowerKeys } from '../../../sync/sealed/follower-keys.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Missing } from '../../../ui/layout/Missing.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useLive } from '../../../ui/state/use-live.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { useRouteActor } from '../../../widgets/people/index.ts'
import { useKeyFromAddress } from './invitation.ts'

/** The index lists neither unlisted nor sealed dates, so they are read from the host's PDS. */
async function fetchDates(host: string): Promise<void> {
  await mirror(network, host, [EVENT, SEALED_EVENT])
  await fetchFollowerKeys(network, host)
}

/** Goes on to the series' next date. With no signal, that is the next one on the device. */
export function SeriesPage() {
  const [account, now] = [useAccount(), useNow()]
  const { rkey } = useParams()
  const { did, lookUp } = useRouteActor()
  const uri = did && isValidRecordKey(rkey) ? recordUri({ repo: did, collection: SERIES, rkey }) : undefined
  const { settled } = useKeyFromAddress(uri)
  const refresh = useRefresh(['dates', did, account], () => fetchDates(did ?? ''), { enabled: !!uri && settled })
  const { isPaused, isFetching, isPending, dataUpdatedAt } = refresh
  const dates = useLive(['dates', uri, account, dataUpdatedAt], async () =>
    uri ? viewDates(device, uri, account) : [],
  )
  const next = dates && dateToOpen(dates, now)
  if (next && (isPaused || !(isFetching || isPending))) return <Navigate to={eventPath(next.uri)} replace />
  const missing = dates ? <Missing icon={CalendarX} what="event" /> : <Loading />
  return (
    <Page back="/discover">
      {uri || did === undefined ? (
        <Awaiting query={uri ? refresh : lookUp} heading="h1">
          {missing}
        </Awaiting>
      ) : (
        missing
      )}
    </Page>
  )
}
