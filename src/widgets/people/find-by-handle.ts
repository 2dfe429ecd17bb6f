import { readActor } from '../../domain/records/read-links.ts'
import { logError } from '../../lib/error-log.ts'
import { device } from '../../store/device.ts'
import { findPerson } from '../../store/people/people.ts'
import { lookUpHandle } from '../../sync/catch-up/refresh-person.ts'
import { network } from '../../sync/device-network.ts'

export type HandleMistake = 'notAHandle' | 'unknownAccount' | 'lookupFailed' | 'yourself'

/** Whom a typed handle names, other than `account` itself. */
export async function findByHandle(
  typed: string,
  account: string,
): Promise<{ did: string } | { mistake: HandleMistake }> {
  const actor = readActor(typed)
  if (!actor) return { mistake: 'notAHandle' }
  // A handle can change hands, so the device's memory of it serves only when there is no signal.
  const did = actor.startsWith('did:')
    ? actor
    : await lookUpHandle(network, actor).catch(async (error: unknown) => {
        logError('look up a handle', error)
        return (await findPerson(device, actor))?.did ?? null
      })
  if (!did) return { mistake: did === null ? 'lookupFailed' : 'unknownAccount' }
  return did === account ? { mistake: 'yourself' } : { did }
}
