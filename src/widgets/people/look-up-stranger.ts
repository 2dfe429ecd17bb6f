import { HOUR } from '../../lib/time/instants.ts'
import { device } from '../../store/device.ts'
import { isNamed } from '../../store/people/everyone.ts'
import { findPerson } from '../../store/people/people.ts'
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

/** A screen can hear of a guest a moment before it hears of their name. */
export async function lookUpIfNameless(did: string): Promise<void> {
  const person = await findPerson(device, did)
  if (!person || !isNamed(person)) await lookUpStranger(did)
}
