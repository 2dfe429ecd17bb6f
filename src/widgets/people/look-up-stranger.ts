import { HOUR } from '../../lib/time/instants.ts'
import { refreshProfile } from '../../sync/catch-up/refresh-person.ts'
import { network } from '../../sync/device-network.ts'
import { queries } from '../../ui/state/queries.ts'

/** Once, however many faces on screen are theirs. */
export const lookUpStranger = (did: string): Promise<unknown> =>
  queries.query({
    queryKey: ['stranger', did],
    queryFn: () => refreshProfile(network, did).then(() => null),
    staleTime: HOUR,
  })
