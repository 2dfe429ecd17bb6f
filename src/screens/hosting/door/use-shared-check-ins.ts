import { useQuery } from '@tanstack/react-query'
import { hasCode } from '../../../atproto/xrpc.ts'
import { isBusy } from '../../../lib/busy.ts'
import { MINUTE, SECOND } from '../../../lib/time/instants.ts'
import { device } from '../../../store/device.ts'
import { publishDoorKey } from '../../../sync/door/door-key.ts'
import { shareCheckIns } from '../../../sync/door/share.ts'
import { network } from '../../../sync/device-network.ts'
import { useOnline } from '../../../ui/browser/environment.ts'

const ROUND = 3 * SECOND

/** How long an open door waits before it asks again. */
export const nextRound = ({ state }: { state: { error: unknown } }): number => (isBusy(state.error) ? 5 * ROUND : ROUND)

export interface SharingStatus {
  /** `voided`: this device's key was deleted from its account. `full`: the relay takes no more today. */
  state: 'starting' | 'sharing' | 'offline' | 'failed' | 'full' | 'voided'
  /** The last round that went through, since the page was opened. */
  sharedAt?: number
  /** Starts a round without waiting for the next. */
  shareNow: () => void
}

/** Exchanges check-ins with the event's other doors for as long as it is on screen. They arrive in the door's row. */
export function useSharedCheckIns({ viewer, uri }: { viewer: string; uri: string }): SharingStatus {
  const online = useOnline()
  const { data: hasKey, isError: lacksKey } = useQuery({
    queryKey: ['door key', viewer],
    queryFn: () => publishDoorKey(device, viewer, network.now()),
    networkMode: 'always',
    refetchInterval: MINUTE,
  })
  const { error, dataUpdatedAt, refetch } = useQuery({
    queryKey: ['shared check-ins', viewer, uri],
    queryFn: () => shareCheckIns(network, viewer, uri).then(() => null),
    enabled: hasKey === true,
    refetchInterval: nextRound,
    staleTime: 0,
    retry: false,
  })
  const stateNow = (): SharingStatus['state'] => {
    if (hasKey === false) return 'voided'
    if (!online) return 'offline'
    if (error ?? lacksKey) return hasCode(error, 'DailyLimitReached') ? 'full' : 'failed'
    return dataUpdatedAt ? 'sharing' : 'starting'
  }
  return {
    state: stateNow(),
    sharedAt: dataUpdatedAt || undefined,
    shareNow: () => void (hasKey && refetch({ cancelRefetch: false })),
  }
}
