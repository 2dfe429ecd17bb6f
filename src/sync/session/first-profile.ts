// A new account's name and picture. The profile is not one of Muster's collections, and the person has just come from
// their PDS, so this is written at once and not through the outbox. Repeating it changes nothing.
import { getRecord } from '../../atproto/repo/repo.ts'
import { putRecord, uploadBlob } from '../../atproto/repo/writes.ts'
import type { Service } from '../../atproto/xrpc.ts'
import { PROFILE } from '../../domain/records/nsids.ts'
import { readProfile } from '../../domain/records/profile.ts'
import { compact, type JsonObject } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import type { PictureRow } from '../../store/engine/rows.ts'
import { rememberPeople } from '../../store/people/remember-people.ts'
import type { Network } from '../network.ts'

/** The lexicon's limit is in graphemes, of which there are never more than characters. */
export const MAX_NAME = 64

export interface FirstProfile {
  displayName: string
  picture?: Pick<PictureRow, 'cid' | 'bytes' | 'mimeType'>
}

async function uploaded(pds: Service, { cid, bytes, mimeType }: NonNullable<FirstProfile['picture']>) {
  const storedAs = await uploadBlob(pds, bytes, mimeType)
  return { $type: 'blob', ref: { $link: cid }, mimeType: storedAs ?? mimeType, size: bytes.byteLength }
}

/** Whatever else the profile has is kept. */
export async function saveFirstProfile(network: Network, pds: Service, did: string, chosen: FirstProfile) {
  const address = { repo: did, collection: PROFILE, rkey: 'self' }
  const [held, avatar] = await Promise.all([
    network.pdsOf(did).then((repo) => getRecord(repo, address)),
    chosen.picture && uploaded(pds, chosen.picture),
  ])
  const record: JsonObject = {
    createdAt: writeInstant(network.now()),
    ...held?.value,
    ...compact({ $type: PROFILE, displayName: chosen.displayName, avatar }),
  }
  await putRecord(pds, address, record, held?.cid ?? null)
  await rememberPeople(network.store, [readProfile(did, undefined, record)])
}
