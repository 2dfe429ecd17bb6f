import { useQuery } from '@tanstack/react-query'
import { useMemo } from 'react'
import type { IssuerClient, IssuerInfo } from '../../atproto/api/issuer-api.ts'
import { HOUR } from '../../lib/time/instants.ts'
import { useAccount } from '../../services/session/index.ts'
import { useSetting } from '../../services/stored/index.ts'
import { network } from '../../sync/device-network.ts'
import { issuerClient, refreshIssuer } from '../../sync/session/issuer.ts'

export const useIssuerLookUp = () =>
  useQuery({ queryKey: ['issuer'], queryFn: async () => (await refreshIssuer(network)) ?? null, staleTime: HOUR })

/** This server's ticket issuer. Undefined if it has none, or the device has yet to hear of it. */
export function useIssuer(): IssuerInfo | undefined {
  const stored = useSetting('issuer')
  return useIssuerLookUp().data ?? stored
}

/** With an event, it deals with that event's own tickets. */
export function useIssuerClient(eventUri?: string): IssuerClient | undefined {
  const issuer = useIssuer()
  const account = useAccount()
  const { did, audience } = issuer ?? {}
  return useMemo(() => {
    const client = did && audience && account ? issuerClient(network, { did, audience }, account) : undefined
    return eventUri ? client?.forEvent(eventUri) : client
  }, [did, audience, account, eventUri])
}

/** Whether the current account administers the issuer. Only the issuer knows. */
export function useAdminCheck() {
  const account = useAccount()
  return useQuery({
    queryKey: ['admin', account],
    queryFn: async () => {
      const issuer = account ? await refreshIssuer(network) : undefined
      return !!account && !!issuer && issuerClient(network, issuer, account).isAdmin()
    },
    staleTime: HOUR,
  })
}
