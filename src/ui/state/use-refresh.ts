import { type UseQueryOptions, useQuery } from '@tanstack/react-query'

type Timing = Pick<UseQueryOptions<null>, 'enabled' | 'staleTime' | 'gcTime'>

/** Runs a look-up that leaves what it finds in the store, and says only how it is going. */
export const useRefresh = (queryKey: unknown[], refresh: () => Promise<unknown>, timing?: Timing) =>
  useQuery({ queryKey, queryFn: () => refresh().then(() => null), ...timing })
