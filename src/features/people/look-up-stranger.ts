import { HOUR } from '../../core/time/instants.ts'
import { network } from '../../sync/device-network.ts'
import { refreshProfile } from '../../sync/refresh-person.ts'
import { queries } from '../../ui/queries.ts'

/** Once, however many faces on screen are theirs. */
export const lookUpStranger = (did: string): Promise<unknown> =>
  queries.query({
    queryKey: ['stranger', did],
    queryFn: () => refreshProfile(network, did).then(() => null),
    staleTime: HOUR,
  })
