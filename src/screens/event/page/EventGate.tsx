import { useQuery } from '@tanstack/react-query'
import { isValidRecordKey } from '@atproto/syntax'
import { CalendarX } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { useParams } from 'react-router'
import { isOver } from '../../../domain/event/event.ts'
import { can } from '../../../domain/event/permissions.ts'
import { eventUriOf } from '../../../domain/records/uris.ts'
import { SECOND } from '../../../lib/time/instants.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useSetting } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import { countedAt } from '../../../store/event/calendar.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { viewEvent } from '../../../store/event/views.ts'
import { refreshEvent } from '../../../sync/catch-up/refresh-event.ts'
import { network } from '../../../sync/device-network.ts'
import { wasFetchedBeforeSignIn } from '../../../sync/session/return.ts'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Missing } from '../../../ui/layout/Missing.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useLive } from '../../../ui/state/use-live.ts'
import { Restricted } from '../../../widgets/moderation/index.ts'
import { useRouteActor } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { useKeyFromAddress } from './invitation.ts'
import { Locked, useLockedEnvelope } from './Locked.tsx'
import { useDesk } from './use-desk.ts'

const DISCREET_POLL = 20 * SECOND

/** Host-only answers are in no repository, so the stream does not bring them. */
function awaitsDiscreetNews(shown: EventView): boolean {
  const { viewer, event } = shown
  return !event.sealed && !isOver(event, Date.now()) && can(viewer, 'manageGuests', shown)
}

/** Signing in to answer a public event changes nothing of what the index says about it. */
async function isStillFresh(shown: EventView | null | undefined): Promise<boolean> {
  if (!shown || shown.partial || shown.locked || shown.event.sealed || awaitsDiscreetNews(shown)) return false
  const [fetchedAt = 0, gapAt = 0] = await Promise.all([countedAt(device, shown.uri), device.setting('streamGapAt')])
  return fetchedAt > gapAt && wasFetchedBeforeSignIn(fetchedAt)
}

/** Finds the event that the route names: on the device at once, else through the index or its host's PDS. */
export function EventGate({ children }: { children: (shown: EventView) => ReactNode }) {
  const account = useAccount()
  const { rkey } = useParams()
  const { did, lookUp } = useRouteActor()
  const uri = did && isValidRecordKey(rkey) ? eventUriOf(did, rkey) : undefined
  const shown = useLive(['event', uri, account], async () => (uri && (await viewEvent(device, uri, account))) || null)
  const { settled, flaw } = useKeyFromAddress(uri)
  const envelope = useLockedEnvelope(uri)
  const refresh = useQuery({
    // A key brings the guests within reach, and for followers a lock is the sign to ask for the new one.
    queryKey: ['event', uri, account, !!envelope],
    queryFn: async () => {
      if (!(await isStillFresh(shown))) await refreshEvent(network, uri ?? '')
      return !!(await viewEvent(device, uri ?? '', account))
    },
    // The network cannot know of an event that has not been sent.
    enabled: !!uri && settled && shown !== undefined && !shown?.delivery,
    refetchInterval: !!shown && awaitsDiscreetNews(shown) && DISCREET_POLL,
  })
  const { refetch, dataUpdatedAt, isEnabled } = refresh
  const gapAt = useSetting('streamGapAt') ?? 0
  const hasMissedNews = isEnabled && dataUpdatedAt > 0 && dataUpdatedAt < gapAt
  useEffect(() => {
    if (hasMissedNews) void refetch({ cancelRefetch: false })
  }, [hasMissedNews, refetch])
  useDesk(shown)
  const framed = (state: ReactNode) => (
    <Page back="/discover" aside={<SyncPill />}>
      {state}
    </Page>
  )
  if (shown)
    return (
      <Restricted subject={shown.uri} around={framed}>
        {children(shown)}
      </Restricted>
    )

  let state = <Missing icon={CalendarX} what="event" />
  if (shown === undefined || (refresh.data && refresh.isFetchedAfterMount)) state = <Loading />
  else if (uri && envelope && settled && !refresh.isFetching)
    state = <Locked eventUri={uri} envelope={envelope} flaw={flaw} />
  else if (uri || did === undefined) {
    state = (
      <Awaiting query={uri ? refresh : lookUp} heading="h1">
        {state}
      </Awaiting>
    )
  }
  return framed(state)
}
