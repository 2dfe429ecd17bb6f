import type { Speaker } from '../../../domain/programme/speakers.ts'
import { logged } from '../../../lib/error-log.ts'
import { device } from '../../../store/device.ts'
import { findPerson } from '../../../store/people/people.ts'
import { refreshProfile } from '../../../sync/catch-up/refresh-person.ts'
import { network } from '../../../sync/device-network.ts'
import { findByHandle } from '../../../widgets/people/index.ts'

/** Puts a DID in place of a handle, which can change hands, and the profile's name if no other was given. */
export async function linkSpeaker(speaker: Speaker) {
  if (!speaker.id) return { speaker }
  const found = await findByHandle(speaker.id, '')
  if ('mistake' in found) return { speaker: { name: speaker.name }, mistake: found.mistake }
  if (speaker.name !== speaker.id) return { speaker: { ...speaker, id: found.did } }
  await refreshProfile(network, found.did).catch(logged('look up a speaker'))
  return { speaker: { name: (await findPerson(device, found.did))?.displayName ?? speaker.name, id: found.did } }
}
