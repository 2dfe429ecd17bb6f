import { create as createTid } from '@atcute/tid'
import { fold } from '../../lib/text/fold.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { acceptableKey } from '../records/keys.ts'
import { eventUriOf, repoOf } from '../records/uris.ts'
import type { Talk } from './talk.ts'

/**
 * Where an imported talk goes: the same place from any device, so that two which import it make one. Its key has the
 * form of a time before 1979, which no other record's has. A sitting that is repeated takes the next free place.
 */
export function importedTalkUri(conferenceUri: string, talk: Talk, taken: ReadonlySet<string>): string {
  const { sourceId, name, startsAt, room = '' } = talk
  const identity = sourceId ?? [fold(name), startsAt, fold(room)]
  for (let nth = 0; ; nth++) {
    const hash = wideHashOf(JSON.stringify([nth, identity, conferenceUri]))
    const key = createTid(Number.parseInt(hash.slice(0, 12), 16), Number.parseInt(hash.slice(12), 16) % 1024)
    const uri = eventUriOf(repoOf(conferenceUri), acceptableKey(key))
    if (!taken.has(uri)) return uri
  }
}
