import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { useParams } from 'react-router'
import { readActor } from '../../domain/records/read-links.ts'
import { HOUR } from '../../lib/time/instants.ts'
import { device } from '../../store/device.ts'
import { findPerson } from '../../store/people/people.ts'
import { lookUpHandle } from '../../sync/catch-up/refresh-person.ts'
import { network } from '../../sync/device-network.ts'
import { useLive } from '../../ui/state/use-live.ts'

export interface Actor {
  /** Null if nobody has the handle; undefined while that is not known. */
  did: string | null | undefined
  lookUp: UseQueryResult
}

/** Whose page this is. A handle that the device has seen needs no signal. */
export function useRouteActor(): Actor {
  const actor = readActor(useParams().actor ?? '')
  const handle = actor?.startsWith('did:') ? undefined : actor
  const known = useLive(['actor', handle], async () => (handle ? (await findPerson(device, handle))?.did : undefined))
  const lookUp = useQuery({
    queryKey: ['handle', handle],
    queryFn: async () => (await lookUpHandle(network, handle ?? '')) ?? null,
    enabled: !!handle,
    staleTime: HOUR,
  })
  return { did: handle ? (lookUp.data ?? known ?? lookUp.data) : (actor ?? null), lookUp }
}
