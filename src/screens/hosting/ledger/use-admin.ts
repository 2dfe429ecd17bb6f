import { useQuery, useQueryClient } from '@tanstack/react-query'
import { createContext, use } from 'react'
import type { IssuerClient } from '../../../atproto/api/issuer-api.ts'
import { useAttempt } from '../../../ui/state/use-attempt.ts'

export const AdminClient = createContext<IssuerClient | undefined>(undefined)

/** The issuer's data is personal and not ours, so it is only ever held in memory, under this key. */
export const ADMIN_DATA = 'issuer data'

export function useAdminClient(): IssuerClient {
  const client = use(AdminClient)
  if (!client) throw new TypeError('An admin screen was drawn outside a Ledger')
  return client
}

export function useOverview() {
  const client = useAdminClient()
  return useQuery({
    queryKey: [ADMIN_DATA, client.eventUri, 'overview'],
    queryFn: () => client.admin('getOverview', {}),
  })
}

/** Something that changes the issuer's data, after which every list is fetched again. */
export function useAdminChange<Input, Output>(change: (client: IssuerClient, input: Input) => Promise<Output>) {
  const client = useAdminClient()
  const queries = useQueryClient()
  return useAttempt({
    mutationFn: (input: Input) => change(client, input),
    onSettled: () => void queries.invalidateQueries({ queryKey: [ADMIN_DATA] }),
  })
}
